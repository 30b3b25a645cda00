package hoplab.node.daemon;

import hoplab.node.linux.InitProcess;
import hoplab.node.linux.LinuxException;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;

/** The life of a process that runs nodes. It is the first of its PID namespace. */
final class Daemon {
    /** Sets the nodes up, and returns the loop that will run them. */
    interface Setup {
        EventLoop start(NodeLog log) throws IOException;
    }

    static final int ENVIRONMENT_FAILED = 3;

    private Daemon() {}

    static void run(Setup setup) {
        NodeLog log = new NodeLog(System.out);
        CompletableFuture<Integer> exitCode = new CompletableFuture<>();
        try {
            InitProcess.reapOrphans();
            EventLoop loop = setup.start(log);
            // The JVM's own exit code would report a requested stop as a failure.
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                loop.stop();
                InitProcess.exitAtOnce(exitCode.join());
            }));
            loop.run();
            log.line("stopped");
            log.flush();
            exitCode.complete(0);
        } catch (IOException | LinuxException | IllegalArgumentException e) {
            log.line("error: " + e.getMessage());
            log.flush();
            Runtime.getRuntime().halt(ENVIRONMENT_FAILED);
        } finally {
            exitCode.complete(ENVIRONMENT_FAILED);
        }
    }
}
