package hoplab.cli.expect;

import hoplab.Internal;
import hoplab.cli.plan.Plan;
import hoplab.cli.tables.Coverage;
import hoplab.cli.tables.ExpectedRow;
import hoplab.cli.tables.ExpectedTables;
import hoplab.cli.tables.TableDiff;
import hoplab.cli.tables.Tables;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Software;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a lab's tables are compared with: a folder of tables or, with none, those computed under the faults in force. */
public final class Comparison {
    private final ShortestPaths paths;
    private final ExpectedTables expected;

    /** Reads the folder at once. */
    public Comparison(Plan plan, Faults faults, @Nullable Path folder, Consumer<String> warnings) {
        paths = new ShortestPaths(plan, faults);
        expected = folder == null
                ? ExpectedTables.computed(plan, paths.tables(), faults.count())
                : ExpectedTables.read(folder, plan);
        expected.limitNextHopsTo(plan);
        expected.warnings().forEach(warnings);
        for (NodeSpec router : plan.routers()) {
            if (router.kind() == Software.Kind.OTHER && expected.leaveOut(router.name())) {
                warnings.accept(
                        "warning: " + router.name() + " runs a program of its own, so its table is not checked");
            }
        }
    }

    public TableDiff with(Tables found) {
        return new TableDiff(found, expected, paths::learnedRoute);
    }

    public Optional<List<ExpectedRow>> rowsOf(String router) {
        return expected.rowsOf(router, paths::learnedRoute);
    }

    @Internal
    public Coverage coverageOf(String router) {
        return expected.coverageOf(router);
    }
}
