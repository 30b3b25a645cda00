package hoplab.cli.tables;

import hoplab.cli.io.Terminal;
import hoplab.node.api.TableRow;
import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How a lab's tables differ from the expected ones. */
public final class TableDiff {
    /** A route that is missing ({@code found} is null), extra ({@code expected} is null) or wrong. */
    record Difference(
            Prefix prefix,
            @Nullable ExpectedRow expected,
            @Nullable TableRow found) {}

    /** Gives all equal-cost paths of one router's route, where they can be computed. */
    public interface EqualCostPaths {
        Optional<TableRow> of(String router, Prefix prefix);
    }

    final String lab;
    final String origin;
    /** For each router that was compared; an empty list is a match. */
    final Map<String, List<Difference>> differences = new LinkedHashMap<>();

    final List<String> notRunning = new ArrayList<>();
    final List<String> withoutExpectedTable = new ArrayList<>();
    final List<String> notInLab;
    int routesCompared;

    public TableDiff(Tables found, ExpectedTables expected, EqualCostPaths paths) {
        lab = found.lab();
        origin = expected.origin();
        Set<String> unclaimed = new LinkedHashSet<>(expected.rowsByRouter().keySet());
        for (Tables.Table table : found.routers()) {
            List<ExpectedRow> rows = expected.rowsByRouter().get(table.router());
            unclaimed.remove(table.router());
            if (rows == null) {
                withoutExpectedTable.add(table.router());
            } else if (!table.running() && !rows.isEmpty()) {
                notRunning.add(table.router());
            } else {
                differences.put(table.router(), compare(table, rows, paths));
                routesCompared += rows.size();
            }
        }
        notInLab = List.copyOf(unclaimed);
    }

    public boolean matches() {
        return notRunning.isEmpty()
                && notInLab.isEmpty()
                && differences.values().stream().allMatch(List::isEmpty);
    }

    public void print(Terminal terminal) {
        new DiffPrinter(this, terminal).print();
    }

    private static List<Difference> compare(Tables.Table table, List<ExpectedRow> rows, EqualCostPaths paths) {
        Map<Prefix, TableRow> unmatched = new HashMap<>();
        table.routes().forEach(route -> unmatched.put(route.prefix(), route));
        List<Difference> differences = new ArrayList<>();
        for (ExpectedRow row : rows) {
            TableRow found = unmatched.remove(row.prefix());
            if (found == null || !(row.accepts(found) || isEquallyGood(table.router(), row, found, paths))) {
                differences.add(new Difference(row.prefix(), row, found));
            }
        }
        unmatched.values().forEach(extra -> differences.add(new Difference(extra.prefix(), null, extra)));
        differences.sort(Comparator.comparing(Difference::prefix));
        return differences;
    }

    /** A table recorded from one run names a single next hop, though another run may choose its equal. */
    private static boolean isEquallyGood(String router, ExpectedRow expected, TableRow found, EqualCostPaths paths) {
        return paths.of(router, found.prefix())
                .filter(all -> expected.namesPathOf(all) && ExpectedRow.of(all).accepts(found))
                .isPresent();
    }
}
