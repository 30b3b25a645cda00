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
    private final Plan plan;
    private final Faults faults;
    private final Consumer<String> warnings;

    /** Null for a lab whose stable state only a run can tell. */
    private final @Nullable ExpectedTables expected;

    /** Reads the folder at once. */
    public Comparison(Plan plan, Faults faults, @Nullable Path folder, Consumer<String> warnings) {
        paths = new ShortestPaths(plan, faults);
        this.plan = plan;
        this.faults = faults;
        this.warnings = warnings;
        expected = folder != null
                ? prepared(ExpectedTables.read(folder, plan))
                : paths.whyOnlyRunDecides().isPresent() ? null : computed(paths.tables());
    }

    private ExpectedTables computed(Tables tables) {
        return prepared(ExpectedTables.computed(plan, tables, faults.count()));
    }

    private ExpectedTables prepared(ExpectedTables tables) {
        tables.limitNextHopsTo(plan);
        tables.warnings().forEach(warnings);
        for (NodeSpec router : plan.routers()) {
            if (router.kind() == Software.Kind.OTHER && tables.leaveOut(router.name())) {
                warnings.accept(
                        "warning: " + router.name() + " runs a program of its own, so its table is not checked");
            }
        }
        return tables;
    }

    public TableDiff with(Tables found) {
        if (expected != null) {
            return new TableDiff(found, expected, paths::learnedRoute);
        }
        warnings.accept("note: "
                + paths.whyOnlyRunDecides()
                        .orElseThrow()
                        .lines()
                        .findFirst()
                        .orElseThrow()
                        .replaceFirst("[.:]( These .*)?$", "")
                + ". So the check is only that these tables are a stable state.");
        ShortestPaths nearest = paths.startingFrom(found);
        return new TableDiff(found, computed(nearest.anyTables()), nearest::learnedRoute);
    }

    /** Whether the tables are known without a run. */
    @Internal
    public boolean isPredicted() {
        return expected != null;
    }

    public Optional<List<ExpectedRow>> rowsOf(String router) {
        return certain().rowsOf(router, paths::learnedRoute);
    }

    @Internal
    public Coverage coverageOf(String router) {
        return certain().coverageOf(router);
    }

    /** Fails for a lab that cannot be predicted. */
    private ExpectedTables certain() {
        return expected == null ? computed(paths.tables()) : expected;
    }
}
