package hoplab.cli.command.understanding;

import static java.util.Objects.requireNonNullElse;

import hoplab.cli.io.Failure;
import hoplab.cli.option.LabArgument;
import hoplab.cli.plan.Plan;
import hoplab.cli.session.Session;
import hoplab.cli.session.Verb;
import hoplab.cli.textbook.BellmanFord;
import hoplab.cli.textbook.CostGraph;
import hoplab.cli.textbook.Dijkstra;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "steps",
        customSynopsis = "lab steps dv|ls [LAB] [OPTIONS]",
        description = {
            "Print the tables of a textbook's algorithms.",
            "dv is Bellman-Ford, round by round; ls is Dijkstra, for one router."
        },
        footer = {"", "Example: lab steps dv bad-news --to x --change x,y,60"})
public final class StepsCommand implements Verb {
    @Parameters(hidden = true)
    private List<String> words = List.of();

    @Option(
            names = "--change",
            paramLabel = "X,Y,COST",
            description =
                    "dv: once the vectors stand, change this link and go on. ls: change it first. The cost inf removes it.")
    private @Nullable String change;

    @Option(names = "--poisoned-reverse", description = "dv: tell the next hop that the distance is infinite.")
    private boolean poisonedReverse;

    @Option(
            names = "--to",
            paramLabel = "ROUTER",
            description = "dv: only the distances to this router, one line a round.")
    private @Nullable String destination;

    @Option(
            names = {"--from", "--router"},
            paramLabel = "ROUTER",
            description = "ls: the source. Default: the first router.")
    private @Nullable String source;

    @Override
    public int run(Session session) {
        if (words.isEmpty() || words.size() > 2 || !List.of("dv", "ls").contains(words.getFirst())) {
            throw Failure.badInput("write it as `lab steps dv LAB` or `lab steps ls LAB --from ROUTER`");
        }
        boolean vectors = words.getFirst().equals("dv");
        if (vectors ? source != null : poisonedReverse || destination != null) {
            throw Failure.badInput("--to and --poisoned-reverse go with dv, and --from with ls");
        }
        Plan plan = LabArgument.of(words.size() == 2 ? words.getLast() : null)
                .definition(session)
                .plan();
        CostGraph graph = new CostGraph(plan);
        session.terminal()
                .result(Failure.parsing(() -> vectors
                        ? new BellmanFord(graph, poisonedReverse).text(change, destination)
                        : Dijkstra.text(
                                graph,
                                requireNonNullElse(
                                        source, plan.routers().getFirst().name()),
                                change)));
        return 0;
    }

    @Override
    public boolean computesLong() {
        return true;
    }
}
