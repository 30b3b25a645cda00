package hoplab.cli;

import hoplab.cli.command.LabCommand;
import hoplab.cli.io.Failure;
import hoplab.cli.io.Terminal;
import hoplab.node.api.HeapTrimmer;
import java.time.Duration;

/** Starts the CLI. */
final class Main {
    private Main() {}

    static void main(String[] arguments) {
        HeapTrimmer.start(Duration.ofMillis(100), 96 << 20, 0.75);
        int exitCode = LabCommand.start(arguments, Terminal.ofProcess());
        // After a signal, the JVM is already on its way out with that signal's code.
        if (exitCode == Failure.INTERRUPTED) {
            System.exit(exitCode);
        }
        // System.exit would first start the logging system, which takes longer than some commands.
        Runtime.getRuntime().halt(exitCode);
    }
}
