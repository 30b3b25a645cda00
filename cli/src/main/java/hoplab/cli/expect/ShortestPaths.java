package hoplab.cli.expect;

import static java.util.Objects.requireNonNull;

import hoplab.cli.io.Failure;
import hoplab.cli.plan.Plan;
import hoplab.cli.tables.Tables;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.TableRow;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.StaticRoute;
import hoplab.router.net.MappedList;
import hoplab.router.net.Prefix;
import hoplab.router.table.RouteSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tables that a plan settles to with all its links up, with every equal-cost next hop. */
public final class ShortestPaths {
    private final Plan plan;
    private final List<NodeSpec> routers;
    private final int infinity;
    private final RipGraph graph;
    private final Map<Prefix, PathSearch> searches = new TreeMap<>();

    /** Searches for nothing until it is asked. */
    public ShortestPaths(Plan plan) {
        this.plan = plan;
        routers = plan.routers();
        infinity = requireNonNull(routers.getFirst().router()).infinity();
        graph = new RipGraph(plan);
    }

    /** Each table is put together when it is read. Fails for a lab whose metrics depend on timing. */
    public Tables tables() {
        for (Prefix prefix : graph.origins.keySet()) {
            requireCertain(prefix, search(prefix));
        }
        return new Tables(
                plan.name(),
                new MappedList<>(IntStream.range(0, routers.size()).boxed().toList(), this::table));
    }

    /** The route that RIP gives the router. */
    public Optional<TableRow> learnedRoute(String router, Prefix prefix) {
        int number = routers.stream().map(NodeSpec::name).toList().indexOf(router);
        return graph.origins.containsKey(prefix)
                ? Optional.ofNullable(learned(number, prefix, search(prefix)))
                : Optional.empty();
    }

    private PathSearch search(Prefix prefix) {
        return searches.computeIfAbsent(
                prefix, _ -> new PathSearch(graph, requireNonNull(graph.origins.get(prefix)), infinity, false));
    }

    private void requireCertain(Prefix prefix, PathSearch best) {
        PathSearch worst = graph.hasMixedSegment
                ? new PathSearch(graph, requireNonNull(graph.origins.get(prefix)), infinity, true)
                : best;
        for (int router = 0; router < routers.size(); router++) {
            if (best.metric(router) != worst.metric(router)) {
                throw Failure.badInput(
                        "the tables of " + plan.name() + " cannot be predicted: on a segment with mismatched masks, "
                                + routers.get(router).name() + "'s route to " + prefix
                                + " depends on which of two equal paths a neighbour chooses");
            }
        }
    }

    private Tables.Table table(int router) {
        Map<Prefix, TableRow> configured =
                configured(requireNonNull(routers.get(router).router()));
        List<TableRow> rows = new ArrayList<>(configured.values());
        searches.forEach((prefix, search) -> {
            TableRow row = learned(router, prefix, search);
            if (row != null && !configured.containsKey(prefix)) {
                rows.add(row);
            }
        });
        rows.sort(Comparator.comparing(TableRow::prefix));
        return new Tables.Table(routers.get(router).name(), true, rows);
    }

    private static @Nullable TableRow learned(int router, Prefix prefix, PathSearch search) {
        List<RipGraph.Edge> edges = search.bestEdges(router);
        return edges.isEmpty()
                ? null
                : new TableRow(
                        prefix,
                        search.metric(router),
                        new MappedList<>(
                                edges, edge -> edge.from().config().address().address()),
                        new MappedList<>(edges, edge -> edge.to().config().name()),
                        RouteSource.RIP.label());
    }

    /** Each route overwrites those that it is preferred to. */
    private static Map<Prefix, TableRow> configured(RouterConfig config) {
        Map<Prefix, TableRow> rows = new TreeMap<>();
        List<StaticRoute> worstFirst = new ArrayList<>(config.staticRoutes());
        worstFirst.sort(Comparator.comparingInt(StaticRoute::metric).reversed());
        for (StaticRoute route : worstFirst) {
            String exit = config.interfaces()
                    .get(config.portTowards(route.via()).orElseThrow())
                    .name();
            rows.put(
                    route.prefix(),
                    new TableRow(
                            route.prefix(),
                            route.metric(),
                            List.of(route.via()),
                            List.of(exit),
                            RouteSource.STATIC.label()));
        }
        for (InterfaceConfig each : config.interfaces()) {
            Prefix subnet = each.address().subnet();
            rows.put(
                    subnet,
                    new TableRow(subnet, each.cost(), List.of(), List.of(each.name()), RouteSource.CONNECTED.label()));
        }
        return rows;
    }
}
