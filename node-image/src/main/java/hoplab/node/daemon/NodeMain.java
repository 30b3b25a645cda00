package hoplab.node.daemon;

import hoplab.node.api.NodeReport;
import hoplab.node.api.NodeSpec;
import hoplab.node.linux.InitProcess;
import hoplab.node.linux.LinuxException;
import java.io.IOException;
import java.nio.file.Path;

/** The first process of a node's container. */
final class NodeMain {
    private static final int ENVIRONMENT_FAILED = 3;

    private NodeMain() {}

    static void main() {
        NodeLog log = new NodeLog(System.out);
        try {
            InitProcess.reapOrphans();
            Node node = new Node(NodeSpec.fromEnvironment(System.getenv()), Path.of(NodeReport.SOCKET_PATH), log);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                // The JVM's own exit code would report a requested stop as a failure.
                if (node.stop()) {
                    Runtime.getRuntime().halt(0);
                }
            }));
            node.run();
        } catch (IOException | LinuxException | IllegalArgumentException e) {
            log.line("error: " + e.getMessage());
            log.flush();
            Runtime.getRuntime().halt(ENVIRONMENT_FAILED);
        }
    }
}
