package hoplab.cli;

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
        System.exit(LabCommand.run(arguments, Terminal.ofProcess()));
    }
}
