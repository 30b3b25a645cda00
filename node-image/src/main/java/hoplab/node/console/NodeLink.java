package hoplab.node.console;

import hoplab.Internal;
import hoplab.node.api.NodeReport;
import hoplab.node.api.Refusal;
import hoplab.node.api.Request;
import hoplab.node.api.Software;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** A connection to one node, real or in virtual time. */
@Internal
public interface NodeLink extends Closeable {
    <T> T ask(Request.Verb verb, List<String> arguments, Class<T> answer) throws IOException;

    /** Lets time pass on the node's clock. */
    default void pause(long millis) {
        LockSupport.parkNanos(millis * 1_000_000);
    }

    @Override
    void close();

    /** Refuses a node that is stopped. */
    default NodeReport reportOfAnyNode(NodeReport.Detail detail) throws IOException {
        NodeReport report = ask(Request.Verb.REPORT, List.of(detail.name()), NodeReport.class);
        if (report.stopped()) {
            throw new IllegalArgumentException(
                    report.node() + " is stopped: `lab start " + report.node() + "` starts it");
        }
        return report;
    }

    /** Also refuses a node that has no table to show. */
    default NodeReport report(NodeReport.Detail detail) throws IOException {
        NodeReport report = reportOfAnyNode(detail);
        if (report.router() == null) {
            throw new IllegalArgumentException(report.node()
                    + (report.kind() == Software.Kind.OTHER ? " runs a program of its own" : " is a host, not a router")
                    + ": use ip, ping and traceroute");
        }
        Optional<String> unreadable = report.whyUnreadable();
        if (unreadable.isPresent()) {
            throw new IOException(unreadable.get());
        }
        return report;
    }

    /** Refuses all but Hoplab's own router. */
    default void requireOurs() throws IOException {
        NodeReport report = report(NodeReport.Detail.ROUTES);
        if (report.kind() != Software.Kind.HOPLAB) {
            throw new IllegalArgumentException(
                    report.node() + " runs " + report.kind().title() + ": use "
                            + (report.kind() == Software.Kind.FRR ? "vtysh" : "birdc") + ", ip, ping and traceroute");
        }
    }

    /** Runs a command that changes the node. A refusal throws {@link IllegalArgumentException} for the user. */
    default void change(List<String> words) throws IOException {
        String reason = ask(Request.Verb.CHANGE, words, Refusal.class).reason();
        if (reason != null) {
            throw new IllegalArgumentException(reason);
        }
    }
}
