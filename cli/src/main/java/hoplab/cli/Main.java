package hoplab.cli;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Terminal;

/** Starts the CLI. */
final class Main {
    private Main() {}

    static void main(String[] arguments) {
        Thread.setDefaultUncaughtExceptionHandler((thread, error) -> {
            // docker-java's thread for an exec's input dies loudly when a node stops, which its session also notices.
            if (!thread.getName().startsWith("docker-java")) {
                System.err.println("error: " + LabCommand.describeBug(error));
            }
        });
        int exitCode = Failure.ENVIRONMENT_FAILED;
        try {
            exitCode = LabCommand.run(arguments, Terminal.ofProcess());
        } catch (Failure failure) {
            System.err.println("error: " + failure.getMessage());
        }
        if (exitCode == Failure.INTERRUPTED) {
            // The JVM is already on its way out, with the code that belongs to the signal.
            System.exit(exitCode);
        }
        // System.exit would wait 300 ms for the thread that watches a lab's process.
        Runtime.getRuntime().halt(exitCode);
    }
}
