package hoplab.cli.expect;

import static java.util.Objects.requireNonNull;

import hoplab.cli.io.Failure;
import hoplab.cli.plan.Plan;
import hoplab.cli.protocol.ProtocolModels;
import hoplab.cli.tables.Tables;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.TableRow;
import hoplab.router.net.MappedList;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.Protocols;
import hoplab.router.table.RouteType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The tables that a plan settles to under the faults in force, with every equal-cost next hop. Each protocol computes
 * its own routes, and the distances choose among them.
 */
public final class ShortestPaths {
    private final FaultedPlan faulted;
    private final List<String> names;
    private final List<ComputedRoutes> protocols;
    private final Map<String, Integer> distances;

    /** Searches for nothing until it is asked. */
    public ShortestPaths(Plan plan) {
        this(plan, Faults.NONE);
    }

    public ShortestPaths(Plan plan, Faults faults) {
        faulted = FaultedPlan.of(plan, faults);
        names = faulted.routers().stream().map(NodeSpec::name).toList();
        protocols = ProtocolModels.ALL.stream()
                .map(protocol -> protocol.expect(faulted))
                .toList();
        distances = Protocols.routeTypes().stream().collect(Collectors.toMap(RouteType::label, RouteType::distance));
    }

    /** Each table is put together when it is read. Fails for a lab that cannot be predicted. */
    public Tables tables() {
        String lab = faulted.plan().name();
        for (ComputedRoutes protocol : protocols) {
            protocol.whyUnpredictable().ifPresent(reason -> {
                throw Failure.badInput("the tables of " + lab + " cannot be predicted: " + reason);
            });
        }
        return new Tables(
                lab, new MappedList<>(IntStream.range(0, names.size()).boxed().toList(), this::table));
    }

    /** The best route that a protocol gives the router. */
    public Optional<TableRow> learnedRoute(String router, Prefix prefix) {
        int number = names.indexOf(router);
        return number < 0
                ? Optional.empty()
                : protocols.stream()
                        .flatMap(protocol -> Stream.ofNullable(protocol.row(number, prefix)))
                        .min(byDistance(number));
    }

    private Comparator<TableRow> byDistance(int router) {
        return Comparator.<TableRow>comparingInt(row -> row.source().equals(RouteType.STATIC.label())
                        ? faulted.staticRoute(router, row.prefix()).distance()
                        : requireNonNull(distances.get(row.source())))
                .thenComparing(TableRow::source);
    }

    private Tables.Table table(int router) {
        List<TableRow> offered =
                new ArrayList<>(faulted.configured().get(router).values());
        protocols.forEach(protocol -> offered.addAll(protocol.rows(router)));
        offered.sort(Comparator.comparing(TableRow::prefix).thenComparing(byDistance(router)));
        List<TableRow> rows = new ArrayList<>(offered.size());
        for (TableRow row : offered) {
            if (rows.isEmpty() || !rows.getLast().prefix().equals(row.prefix())) {
                rows.add(row);
            }
        }
        return new Tables.Table(names.get(router), !faulted.faults().stopped().contains(names.get(router)), rows);
    }
}
