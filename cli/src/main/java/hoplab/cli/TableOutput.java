package hoplab.cli;

import hoplab.cli.io.Terminal;
import hoplab.cli.io.Words;
import hoplab.cli.tables.Tables;
import hoplab.node.api.Json;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's tables go. */
final class TableOutput {
    @Option(names = "--out", paramLabel = "DIR", description = "Write one <router>.txt for each router here.")
    private @Nullable Path folder;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    void emit(Tables tables, Terminal terminal) {
        if (folder != null) {
            write(tables, folder, terminal);
        }
        if (json) {
            terminal.result(Json.pretty(tables) + "\n");
        } else if (folder == null) {
            terminal.result(tables.text());
        }
    }

    static void write(Tables tables, Path folder, Terminal terminal) {
        tables.write(folder);
        for (Tables.Table table : tables.routers()) {
            if (!table.running()) {
                terminal.notice("warning: " + table.router() + " is not running, so its table is empty");
            }
        }
        terminal.notice("Wrote " + Words.count(tables.routers().size(), "table") + " to " + folder);
    }
}
