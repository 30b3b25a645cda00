package hoplab.cli.tables;

import hoplab.Internal;
import hoplab.cli.io.Failure;
import hoplab.cli.io.TextFiles;
import hoplab.cli.plan.Plan;
import hoplab.node.api.NodeReport;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Software;
import hoplab.node.api.TableRow;
import hoplab.router.RouterState;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The tables of all routers of a lab, in the lab's order. Its components are its JSON. */
public record Tables(String lab, List<Table> routers) {
    /** One router's table. A router that is not running has no routes. */
    public record Table(String router, boolean running, List<TableRow> routes) {}

    static final String FILE_ENDING = ".txt";

    /** Why the table of some running router cannot be read, if so. */
    @Internal
    public static Optional<String> whyUnreadable(Map<String, NodeReport> reports) {
        return reports.values().stream()
                .flatMap(report -> report.whyUnreadable().stream())
                .findFirst();
    }

    /**
     * Leaves out the routers with an image or command of their own, whose tables cannot be seen. Fails where a table
     * should be there to read, and is not.
     */
    public static Tables collected(Plan plan, Map<String, NodeReport> reports) {
        whyUnreadable(reports).ifPresent(reason -> {
            throw Failure.environment(reason);
        });
        List<Table> tables = new ArrayList<>();
        for (NodeSpec router : plan.routers()) {
            if (router.kind() == Software.Kind.OTHER) {
                continue;
            }
            NodeReport report = reports.get(router.name());
            RouterState state = report == null ? null : report.router();
            tables.add(new Table(router.name(), state != null, state == null ? List.of() : TableRow.of(state)));
        }
        return new Tables(plan.name(), tables);
    }

    public void write(Path folder) {
        TextFiles.writeAll(
                routers.stream()
                        .map(table -> folder.resolve(table.router + FILE_ENDING))
                        .toList(),
                number -> TableRow.format(routers.get(number).routes));
    }

    /** All tables, each under a comment with its router's name. */
    public String text() {
        return routers.stream()
                .map(table -> "# " + table.router
                        + (table.running ? "\n" + TableRow.format(table.routes) : " is not running\n"))
                .collect(Collectors.joining("\n"));
    }
}
