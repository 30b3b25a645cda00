package hoplab.cli;

import hoplab.cli.plan.Lab;
import hoplab.cli.runtime.LabRuntime;
import hoplab.cli.runtime.RunningLab;
import hoplab.cli.tables.Tables;
import hoplab.node.api.NodeReport;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Bring a lab up, diff its tables and take it down.")
final class RunCommand implements Verb {
    @Mixin
    private LabArgument argument;

    @Mixin
    private ExpectedOption expected;

    @Mixin
    private SettleOptions settling;

    @Mixin
    private WiringOption wiring;

    @Option(names = "--out", paramLabel = "DIR", description = "Write the tables here as they stand at the end.")
    private @Nullable Path folder;

    @Override
    public boolean cleansUpWhenInterrupted() {
        return true;
    }

    @Override
    public int run(Session session) {
        Lab lab = wiring.applyTo(argument.definition(session));
        ToIntFunction<Tables> diff = expected.prepare(lab, session.terminal());
        Duration limit = settling.limit(lab.plan());
        LabRuntime runtime = session.runtimeFor(lab.name());
        session.announce(lab, runtime);
        if (runtime.outlivesCommand()) {
            session.lock(lab.name());
        }
        boolean wasRunning =
                runtime.list().stream().anyMatch(entry -> entry.name().equals(lab.name()) && entry.nodes() > 0);
        RunningLab running = runtime.up(lab, started -> started.awaitSettled(limit));
        try (running) {
            Tables tables = Tables.collected(lab.plan(), running.observe(NodeReport.Detail.ROUTES));
            int exitCode = diff.applyAsInt(tables);
            if (folder != null) {
                TableOutput.write(tables, folder, session.terminal());
            }
            return exitCode;
        } finally {
            if (wasRunning) {
                session.terminal().notice(lab.name() + " was up before this run, and stays up");
            } else {
                runtime.down(lab.name());
            }
        }
    }
}
