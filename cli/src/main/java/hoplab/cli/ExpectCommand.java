package hoplab.cli;

import hoplab.cli.expect.ShortestPaths;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "expect", description = "Compute a lab's right tables by shortest paths, without running it.")
final class ExpectCommand implements Verb {
    @Mixin
    private LabArgument argument;

    @Mixin
    private TableOutput output;

    @Override
    public int run(Session session) {
        output.emit(new ShortestPaths(argument.definition(session).plan()).tables(), session.terminal());
        return 0;
    }
}
