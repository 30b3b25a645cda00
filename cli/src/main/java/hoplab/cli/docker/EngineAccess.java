package hoplab.cli.docker;

import hoplab.Internal;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.node.control.Transport;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the swarm's runtime needs of the manager's engine. */
@Internal
public final class EngineAccess {
    /** The engine's answer. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Reply(int status, byte[] body) {}

    private final Engine engine;
    private final Terminal terminal;
    private final Interruption interruption;

    EngineAccess(Engine engine, Terminal terminal, Interruption interruption) {
        this.engine = engine;
        this.terminal = terminal;
        this.interruption = interruption;
    }

    public String address() {
        return engine.address().toString();
    }

    public boolean isPodman() {
        return engine.isPodman();
    }

    /** As in 41 for 1.41. */
    public int apiVersion() {
        return engine.apiMinor();
    }

    /** Makes one call of the API, with any status. {@code action} completes "Docker could not ...". */
    public Reply call(String action, String method, String path, @Nullable String json, Map<String, String> headers) {
        return engine.call(action, method, path, json, headers);
    }

    /** Opens {@code hoplab-relay} in one of this engine's containers. */
    public Transport relay(String container) throws IOException {
        return new ExecTransport(engine, container);
    }

    /** Runs a command on this process's standard streams, and returns its exit code. */
    public int exec(String container, List<String> command) {
        return new Execs(engine, container).attached(command);
    }

    /** Runs a command with no input, and says whether it succeeded. */
    public boolean succeeds(String container, List<String> command) {
        return new Execs(engine, container)
                .failure("run " + command.getFirst(), command, interruption)
                .isEmpty();
    }

    public SwarmImages images() {
        return new SwarmImages(engine, terminal, interruption);
    }
}
