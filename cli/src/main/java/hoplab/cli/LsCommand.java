package hoplab.cli;

import hoplab.cli.io.Terminal;
import hoplab.cli.io.TextFiles;
import hoplab.node.api.Columns;
import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "ls", description = "List the running labs.")
final class LsCommand implements Verb {
    @Override
    public int run(Session session) {
        List<FoundLab> labs = FoundLab.all(session);
        if (labs.isEmpty()) {
            session.sayNothingRuns("No lab is running");
            return 0;
        }
        Columns table = new Columns("lab", "nodes running", "runs", "file");
        labs.forEach(lab -> table.add(
                lab.name(),
                lab.entry().nodesRunning() + " of " + lab.entry().nodes(),
                lab.runtime().location(),
                TextFiles.shown(lab.entry().file())));
        session.terminal().result(Terminal.printable(table.toString()));
        return 0;
    }
}
