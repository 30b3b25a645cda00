package hoplab.cli;

import hoplab.cli.io.Terminal;
import hoplab.cli.io.TextFiles;
import hoplab.cli.runtime.LabEntry;
import hoplab.node.api.Columns;
import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "ls", description = "List the running labs.")
final class LsCommand implements Verb {
    @Override
    public int run(Session session) {
        List<LabEntry> labs = session.lastingRuntime().list();
        if (labs.isEmpty()) {
            session.terminal().notice("No lab is running");
            return 0;
        }
        Columns table = new Columns("lab", "nodes running", "file");
        labs.forEach(
                lab -> table.add(lab.name(), lab.nodesRunning() + " of " + lab.nodes(), TextFiles.shown(lab.file())));
        session.terminal().result(Terminal.printable(table.toString()));
        return 0;
    }
}
