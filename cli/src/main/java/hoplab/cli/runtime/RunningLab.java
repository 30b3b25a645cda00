package hoplab.cli.runtime;

import hoplab.cli.plan.Lab;
import hoplab.node.api.NodeReport;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A connection to a lab that is up. Closing it leaves the lab running. */
public interface RunningLab extends AutoCloseable {
    /** What {@link #exec} runs when it is given no command. */
    List<String> SHELL = List.of("sh", "-c", "command -v bash >/dev/null && PS1='\\h# ' exec bash --norc; exec sh");

    Lab lab();

    /** The reports of the nodes that are running, by name. They are valid until the lab is next waited for. */
    Map<String, NodeReport> observe(NodeReport.Detail detail);

    /** Returns once the lab has settled, and fails if that takes longer than the limit, by the lab's own clock. */
    void awaitSettled(Duration limit);

    /** Runs a command in a node on this process's standard streams, and returns its exit code. */
    int exec(String node, List<String> command);

    @Override
    void close();
}
