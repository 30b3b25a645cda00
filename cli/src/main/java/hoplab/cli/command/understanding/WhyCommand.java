package hoplab.cli.command.understanding;

import hoplab.cli.explain.Explanation;
import hoplab.cli.explain.Why;
import hoplab.cli.io.Failure;
import hoplab.cli.option.LabWords;
import hoplab.cli.plan.Capacity;
import hoplab.cli.plan.Plan;
import hoplab.cli.runtime.RunningLab;
import hoplab.cli.session.Session;
import hoplab.cli.session.Verb;
import hoplab.node.api.Json;
import hoplab.router.net.Prefix;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "why",
        customSynopsis = WhyCommand.USAGE,
        description = "Explain where a route came from, or where a missing one stops.",
        footer = {"", "Example: lab why R01 10.3.64.0/24"})
public final class WhyCommand implements Verb {
    static final String USAGE = "lab why [LAB] ROUTER PREFIX|ADDRESS";

    @Parameters(hidden = true)
    private List<String> words = List.of();

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private StepsOption steps;

    @Override
    public int run(Session session) {
        LabWords typed = LabWords.counted(words, 2, USAGE);
        try (RunningLab running = steps.runningOrVirtual(typed.lab(), session)) {
            Plan plan = running.configured().plan();
            String router = Failure.parsing(() -> plan.requireTable(typed.rest().getFirst()))
                    .name();
            Capacity.bridgeWarnings(plan).forEach(warning -> session.terminal().notice("warning: " + warning));
            String wanted = typed.rest().getLast();
            Explanation answer = wanted.contains("/")
                    ? Why.of(running).explain(router, Failure.parsing(() -> Prefix.parse(wanted)))
                    : Why.of(running).explain(router, Failure.parsing(() -> plan.addressOf(wanted)));
            session.terminal().result(json ? Json.pretty(answer) + "\n" : answer.text());
        }
        return 0;
    }

    @Override
    public boolean computesLong() {
        return true;
    }
}
