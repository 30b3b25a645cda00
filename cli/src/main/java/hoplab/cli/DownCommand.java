package hoplab.cli;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Terminal;
import hoplab.cli.runtime.LabEntry;
import hoplab.cli.runtime.LabRuntime;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "down", description = "Remove a lab's containers and networks, even if its file has changed or gone.")
final class DownCommand implements Verb {
    @Mixin
    private LabArgument argument;

    @Option(names = "--all", description = "Remove every lab.")
    private boolean all;

    @Override
    public int run(Session session) {
        if (all && argument.isGiven()) {
            throw Failure.badInput("give a lab or --all, not both");
        }
        LabRuntime runtime = session.lastingRuntime();
        List<LabEntry> labs =
                all ? runtime.list() : argument.running(session).stream().toList();
        if (labs.isEmpty()) {
            session.terminal()
                    .notice(
                            argument.isGiven()
                                    ? "That lab is not running: nothing to remove"
                                    : "No lab is running: nothing to remove");
        }
        for (LabEntry lab : labs) {
            runtime.down(lab.name());
            session.terminal().result(Terminal.printable(lab.name()) + " is down\n");
        }
        return 0;
    }
}
