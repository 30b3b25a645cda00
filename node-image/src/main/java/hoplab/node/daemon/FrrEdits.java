package hoplab.node.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hoplab.node.api.NodeSpec;
import hoplab.node.api.Software;
import hoplab.node.language.ConfigCompiler;
import hoplab.node.language.ConfigFile;
import hoplab.node.language.ConfigPrinter;
import hoplab.node.language.ConfigSession;
import hoplab.node.language.InterfaceCommands;
import hoplab.node.language.KeyTexts;
import hoplab.node.peers.Suite;
import hoplab.router.RouterConfig;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Follows what a user has configured in FRR's own shell. Asking FRR starts a program, so it is asked only once the
 * {@code vtysh} of the node has left a mark that somebody may have made a change.
 */
final class FrrEdits {
    private static final String MARK = "edited";
    private static final long FRESH_MILLIS = 100;
    private static final long PATIENCE_SECONDS = 5;

    /** The text is FRR's running configuration. */
    record Edit(String text, NodeSpec node) {}

    private final NodeSpec planned;
    private final Path folder;
    private final KeyTexts keys;
    private volatile @Nullable Edit latest;
    private long readMillis = -FRESH_MILLIS;

    FrrEdits(NodeSpec planned, NodeContext context) {
        this.planned = planned;
        folder = context.folder();
        keys = KeyTexts.in(new HashMap<>(context.secrets().texts()));
    }

    /** Null while it is as planned. */
    @Nullable
    Edit latest() {
        return latest;
    }

    /** It blocks, so it is not for the event loop. */
    synchronized void refresh() throws IOException {
        if (!Files.exists(folder.resolve(MARK))) {
            latest = null;
            return;
        }
        if (latest == null || Clock.nowMillis() - readMillis >= FRESH_MILLIS) {
            String text = runningConfig();
            Edit old = latest;
            latest = old != null && old.text.equals(text) ? old : new Edit(text, read(text));
            readMillis = Clock.nowMillis();
        }
    }

    /** Lines that Hoplab does not know are passed over. FRR does not list an address that it found in the kernel. */
    private NodeSpec read(String text) {
        RouterConfig router = requireNonNull(planned.router());
        ConfigSession session = ConfigSession.forFile(router, keys);
        router.interfaces().stream()
                .filter(link -> link.address().isAssigned())
                .forEach(link -> session.write(
                        link.loopback() ? "interface lo" : InterfaceCommands.heading(link.name()),
                        "ip address " + link.address(),
                        "exit"));
        new ConfigFile(session, text.lines().toList());
        return planned.withRouter(
                ConfigCompiler.compile(session.root(), router, keys), ConfigPrinter.stored(session.root(), null));
    }

    private String runningConfig() throws IOException {
        Path output = folder.resolve("running.conf");
        Path vtysh = Suite.of(Software.Kind.FRR)
                .orElseThrow()
                .find("vtysh")
                .orElseThrow(() -> new IOException("vtysh is not installed"));
        Process process = new ProcessBuilder(
                        vtysh.toString(),
                        "--vty_socket",
                        folder.toString(),
                        "--config_dir",
                        folder.toString(),
                        "-c",
                        "show running-config")
                .redirectInput(new File("/dev/null"))
                .redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw new IOException("vtysh gave no answer within " + PATIENCE_SECONDS + " s");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("the wait for vtysh was interrupted", e);
        } finally {
            process.destroyForcibly();
        }
        String text = new String(Files.readAllBytes(output), UTF_8);
        if (!text.strip().endsWith("end")) {
            throw new IOException("vtysh does not show the running configuration");
        }
        return text.substring(Math.max(0, text.indexOf("!\n")));
    }
}
