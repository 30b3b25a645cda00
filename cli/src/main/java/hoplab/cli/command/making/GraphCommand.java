package hoplab.cli.command.making;

import hoplab.cli.io.Failure;
import hoplab.cli.option.LabArgument;
import hoplab.cli.session.Session;
import hoplab.cli.session.Verb;
import hoplab.cli.view.Diagram;
import hoplab.node.api.Values;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "graph",
        description = "Print a lab's topology for Mermaid or Graphviz.",
        footer = {"", "Example: lab graph ten-routers --format dot | dot -Tsvg >lab.svg"})
public final class GraphCommand implements Verb {
    @Mixin
    private LabArgument argument;

    @Option(names = "--format", paramLabel = "mermaid|dot", description = "Default: mermaid.")
    private String format = "mermaid";

    @Override
    public int run(Session session) {
        Diagram diagram = Failure.parsing(() -> Values.choice(format, Diagram.values()));
        session.terminal().result(diagram.of(argument.definition(session)));
        return 0;
    }
}
