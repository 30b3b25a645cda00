package hoplab.cli.command.making;

import hoplab.cli.author.Shape;
import hoplab.cli.io.Failure;
import hoplab.cli.session.Session;
import hoplab.cli.session.Verb;
import hoplab.node.api.Values;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "generate",
        customSynopsis = GenerateCommand.USAGE + " [OPTIONS]",
        description = {"Write a lab of N routers in some shape, each with a LAN.", "--seed chooses among random ones."},
        footer = {"", "Example: lab generate ring 6 --out ring6.yaml"})
public final class GenerateCommand implements Verb {
    static final String USAGE = "lab generate line|ring|grid|tree|random N";

    @Parameters(hidden = true)
    private List<String> words = List.of();

    @Mixin
    private LabOutput output;

    @Override
    public int run(Session session) {
        if (words.size() != 2) {
            throw Failure.badInput("write it as `" + USAGE + "`");
        }
        output.emit(
                Failure.parsing(
                        () -> Values.choice(words.getFirst(), Shape.values()).labFile(words.getLast(), session.seed())),
                session.terminal());
        return 0;
    }
}
