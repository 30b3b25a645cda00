package hoplab.cli.docker;

import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Plan;
import hoplab.cli.runtime.NodeChannel;
import hoplab.node.api.Json;
import hoplab.node.api.Request;
import hoplab.node.control.ControlException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The open control channels to a lab's containers. */
final class Sessions implements AutoCloseable {
    private final Engine engine;
    private final Plan plan;
    private final boolean starting;
    private final Terminal terminal;
    private final Interruption interruption;
    private final Map<String, NodeChannel> open = new ConcurrentHashMap<>();

    Sessions(Engine engine, Plan plan, boolean starting, Terminal terminal, Interruption interruption) {
        this.engine = engine;
        this.plan = plan;
        this.starting = starting;
        this.terminal = terminal;
        this.interruption = interruption;
    }

    int size() {
        return open.size();
    }

    /** Nothing for a node that has stopped. */
    <T> Optional<T> ask(String containerId, Request request, Class<T> type) {
        NodeChannel channel = channel(containerId, request.node());
        try {
            return Optional.of(Json.read(channel.ask(request), type));
        } catch (ControlException e) {
            if (e.kind() != ControlException.Kind.FAILED
                    && !Inventory.runningByNode(engine, plan.name(), Labels.NODE)
                            .containsValue(containerId)) {
                open.remove(containerId);
                return Optional.empty();
            }
            throw channel.explain(
                    e,
                    "`lab up` restarts it, and `docker logs " + ContainerSpecs.containerName(plan, request.node())
                            + "` may say why.");
        }
    }

    boolean answers(String containerId, String node) {
        return channel(containerId, node).answers(node);
    }

    @Override
    public void close() {
        open.values().forEach(NodeChannel::close);
        open.clear();
    }

    private NodeChannel channel(String containerId, String node) {
        return open.computeIfAbsent(
                containerId,
                _ -> new NodeChannel(
                        () -> new ExecTransport(engine, containerId), plan, node, starting, terminal, interruption));
    }
}
