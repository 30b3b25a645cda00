package hoplab.node.console;

import hoplab.node.api.ControlClient;
import hoplab.node.api.Json;
import hoplab.node.api.NodeReport;
import hoplab.node.api.Request;
import hoplab.node.api.Software;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A connection to one router. */
final class NodeLink implements Closeable {
    private static final long START_TIMEOUT_NANOS = 30_000_000_000L;
    private static final long RETRY_NANOS = 10_000_000;

    private final ControlClient control;
    private final String node;

    /** Waits for a node that is still starting. */
    NodeLink(Path socket, String node) throws IOException {
        this.node = node;
        this.control = connect(socket);
    }

    /** Refuses a node that has no table to show. */
    NodeReport report(NodeReport.Detail detail) throws IOException {
        NodeReport report = Json.read(control.ask(Request.report(node, detail)), NodeReport.class);
        if (report.stopped()) {
            throw new IllegalArgumentException(
                    report.node() + " is stopped: `lab start " + report.node() + "` starts it");
        }
        if (report.router() == null) {
            throw new IllegalArgumentException(report.node()
                    + (report.kind() == Software.Kind.OTHER ? " runs a program of its own" : " is a host, not a router")
                    + ": use ip, ping and traceroute");
        }
        return report;
    }

    /** Refuses all but Hoplab's own router. */
    void requireOurs() throws IOException {
        NodeReport report = report(NodeReport.Detail.ROUTES);
        if (report.kind() != Software.Kind.HOPLAB) {
            throw new IllegalArgumentException(
                    report.node() + " runs " + report.kind().title() + ": use "
                            + (report.kind() == Software.Kind.FRR ? "vtysh" : "birdc") + ", ip, ping and traceroute");
        }
    }

    <T> T ask(Request.Verb verb, List<String> arguments, Class<T> answer) throws IOException {
        return Json.read(control.ask(new Request(verb, node, arguments)), answer);
    }

    @Override
    public void close() throws IOException {
        control.close();
    }

    private static ControlClient connect(Path socket) throws IOException {
        long start = System.nanoTime();
        while (true) {
            try {
                return new ControlClient(socket);
            } catch (IOException e) {
                if (String.valueOf(e.getMessage()).contains("Permission denied")
                        || System.nanoTime() - start > START_TIMEOUT_NANOS) {
                    throw e;
                }
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }
}
