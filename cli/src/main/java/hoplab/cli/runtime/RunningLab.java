package hoplab.cli.runtime;

import hoplab.cli.plan.Lab;
import hoplab.node.api.NodeReport;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A connection to a lab that is up. Closing it leaves the lab running. */
public interface RunningLab extends AutoCloseable {
    Lab lab();

    /** The reports of the nodes that are running, by name. */
    Map<String, NodeReport> observe();

    /** Returns once the lab has settled, and fails if that takes longer than the limit, by the lab's own clock. */
    void awaitSettled(Duration limit);

    /** Runs a command in a node on this process's standard streams, or a shell for none. Returns its exit code. */
    int exec(String node, List<String> command);

    @Override
    void close();
}
