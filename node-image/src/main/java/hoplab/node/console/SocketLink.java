package hoplab.node.console;

import hoplab.node.api.Json;
import hoplab.node.api.Request;
import hoplab.node.control.ControlChannel;
import hoplab.node.control.SocketTransport;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A connection to one router over its control socket. */
final class SocketLink implements NodeLink {
    private static final long START_TIMEOUT_NANOS = 30_000_000_000L;
    private static final long RETRY_NANOS = 10_000_000;

    private static final Duration ANSWER_LIMIT = Duration.ofSeconds(30);

    private final ControlChannel control;
    private final String node;

    /** Waits for a node that is still starting. */
    SocketLink(Path socket, String node) throws IOException {
        this.node = node;
        this.control = new ControlChannel(() -> new SocketTransport(socket), node, _ -> {});
        awaitNode();
    }

    @Override
    public <T> T ask(Request.Verb verb, List<String> arguments, Class<T> answer) throws IOException {
        return Json.read(control.ask(new Request(verb, node, arguments), ANSWER_LIMIT), answer);
    }

    @Override
    public void close() {
        control.close();
    }

    private void awaitNode() throws IOException {
        long start = System.nanoTime();
        while (true) {
            try {
                control.hello(ANSWER_LIMIT);
                return;
            } catch (IOException e) {
                if (String.valueOf(e.getMessage()).contains("Permission denied")
                        || Thread.currentThread().isInterrupted()
                        || System.nanoTime() - start > START_TIMEOUT_NANOS) {
                    throw e;
                }
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }
}
