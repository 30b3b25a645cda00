package hoplab.cli.command.breaking;

import hoplab.cli.plan.Fault;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Target;
import hoplab.node.api.Impairment;
import hoplab.node.api.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "impair",
        customSynopsis = "lab impair [LAB] SEGMENT [OPTIONS]",
        description = {
            "Make a segment lose, delay or duplicate frames.",
            FaultCommand.TARGET + " With no harm given, it is mended."
        },
        footer = {"", "Example: lab impair R01 R03 --loss 20%% --delay 50ms"})
public final class ImpairCommand extends FaultCommand {
    @Option(names = "--loss", paramLabel = "SHARE", description = "The share of frames that are lost, as in 20%%.")
    private String loss = "0";

    @Option(names = "--delay", paramLabel = "TIME", description = "The delay of each frame, as in 50ms.")
    private String delay = "0";

    @Option(names = "--jitter", paramLabel = "TIME", description = "How far the delay varies either way.")
    private String jitter = "0";

    @Option(names = "--duplicate", paramLabel = "SHARE", description = "The share of frames that arrive twice.")
    private String duplicate = "0";

    @Option(names = "--from", paramLabel = "NODE", description = "Harm only what this node sends.")
    private @Nullable String from;

    @Override
    List<Fault> faults(Plan plan, List<String> words) {
        return List.of(new Fault.Impair(new Impairment(
                Target.of(plan, words).requireSegment(),
                from,
                Fault.share(loss),
                Values.millis(delay),
                Values.millis(jitter),
                Fault.share(duplicate))));
    }
}
