package hoplab.cli.docker;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Interruption;
import hoplab.cli.plan.Plan;
import hoplab.node.api.Json;
import hoplab.node.api.Request;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The open lines to a lab's nodes. */
final class Sessions implements AutoCloseable {
    private final Engine engine;
    private final Plan plan;
    private final Interruption interruption;
    private final Map<String, NodeSession> open = new ConcurrentHashMap<>();

    Sessions(Engine engine, Plan plan, Interruption interruption) {
        this.engine = engine;
        this.plan = plan;
        this.interruption = interruption;
    }

    int size() {
        return open.size();
    }

    /** Nothing for a node that has stopped. One may restart at any moment, so a session that fails is tried afresh once. */
    <T> Optional<T> ask(String containerId, Request request, Class<T> type) {
        String node = request.node();
        Failure failure = Failure.environment(node + " is running but does not answer: see `docker logs "
                + Blueprint.containerName(plan, node) + "`");
        for (int attempt = 0; attempt < 2; attempt++) {
            try {
                NodeSession session = open.get(node);
                if (session == null) {
                    session = new NodeSession(engine, node, containerId);
                    open.put(node, session);
                }
                Optional<String> answer = session.ask(request, interruption);
                if (answer.isPresent()) {
                    return answer.map(json -> Json.read(json, type));
                }
                open.remove(node);
                session.close();
            } catch (Failure e) {
                interruption.check();
                failure = e;
            }
            if (!Inventory.runningByNode(engine, plan.name(), Labels.NODE).containsKey(node)) {
                return Optional.empty();
            }
        }
        throw failure;
    }

    @Override
    public void close() {
        open.values().forEach(NodeSession::close);
        open.clear();
    }
}
