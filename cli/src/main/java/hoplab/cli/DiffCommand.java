package hoplab.cli;

import hoplab.cli.plan.Lab;
import hoplab.cli.runtime.RunningLab;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "diff", description = "Show the missing, extra and wrong routes of the running routers.")
final class DiffCommand implements Verb {
    @Mixin
    private LabArgument argument;

    @Mixin
    private ExpectedOption expected;

    @Mixin
    private WaitOption waiting;

    @Override
    public int run(Session session) {
        try (RunningLab running = argument.attachOrSimulate(session)) {
            Lab lab = new Lab(running.lab().plan(), argument.fileOf(running));
            return expected.prepare(lab, session.terminal()).applyAsInt(waiting.collect(running));
        }
    }
}
