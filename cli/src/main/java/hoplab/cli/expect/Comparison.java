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
import hoplab.router.protocol.ProtocolType;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a lab's tables are compared with: a folder of tables or, with none, those computed under the faults in force.
 * Where routing policies allow several stable states, any of them passes.
 */
public final class Comparison {
    private final ShortestPaths paths;
    private final Plan plan;
    private final Faults faults;
    private final Consumer<String> warnings;
    private final boolean allowsOtherStates;
    private final ExpectedTables expected;

    /** Reads the folder at once. */
    public Comparison(Plan plan, Faults faults, @Nullable Path folder, Consumer<String> warnings) {
        paths = new ShortestPaths(plan, faults);
        this.plan = plan;
        this.faults = faults;
        this.warnings = warnings;
        allowsOtherStates = folder == null && plan.protocols().stream().anyMatch(ProtocolType::isExterior);
        expected = prepared(
                folder == null
                        ? ExpectedTables.computed(
                                plan, allowsOtherStates ? paths.oneStableState() : paths.tables(), faults.count())
                        : ExpectedTables.read(folder, plan),
                warnings);
    }

    public TableDiff with(Tables found) {
        TableDiff diff = new TableDiff(found, expected, paths::learnedRoute);
        if (!allowsOtherStates || diff.matches()) {
            return diff;
        }
        ShortestPaths nearest = paths.startingFrom(found);
        TableDiff other = new TableDiff(
                found,
                prepared(ExpectedTables.computed(plan, nearest.oneStableState(), faults.count()), _ -> {}),
                nearest::learnedRoute);
        if (other.matches()) {
            warnings.accept("note: " + plan.name() + " has several stable states, and these tables are one of them");
        }
        return other;
    }

    /** Whether only one set of tables is right. */
    @Internal
    public boolean isPredicted() {
        return !allowsOtherStates || paths.whyAmbiguous().isEmpty();
    }

    /** Fails unless the lab {@link #isPredicted}. */
    public Optional<List<ExpectedRow>> rowsOf(String router) {
        if (allowsOtherStates) {
            paths.requirePredictable();
        }
        return expected.rowsOf(router, paths::learnedRoute);
    }

    @Internal
    public Coverage coverageOf(String router) {
        return expected.coverageOf(router);
    }

    private ExpectedTables prepared(ExpectedTables tables, Consumer<String> notices) {
        tables.limitNextHopsTo(plan);
        tables.warnings().forEach(notices);
        for (NodeSpec router : plan.routers()) {
            if (router.kind() == Software.Kind.OTHER && tables.leaveOut(router.name())) {
                notices.accept("warning: " + router.name() + " runs a program of its own, so its table is not checked");
            }
        }
        return tables;
    }
}
