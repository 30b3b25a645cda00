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
import hoplab.router.net.Prefix;
import hoplab.router.table.RouteSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables that a plan settles to with all its links up, with every equal-cost next hop. */
public final class ShortestPaths {
    private final Plan plan;
    private @Nullable Map<String, Map<Prefix, TableRow>> rowsByRouter;
    private @Nullable String doubt;

    /** Computes nothing until it is asked. */
    public ShortestPaths(Plan plan) {
        this.plan = plan;
    }

    /** Fails for a lab whose metrics depend on timing. */
    public Tables tables() {
        List<Tables.Table> tables = new ArrayList<>();
        rows().forEach((router, rows) -> tables.add(new Tables.Table(router, true, List.copyOf(rows.values()))));
        if (doubt != null) {
            throw Failure.badInput("the tables of " + plan.name() + " cannot be predicted: " + doubt);
        }
        return new Tables(plan.name(), tables);
    }

    public Optional<TableRow> route(String router, Prefix prefix) {
        return Optional.ofNullable(rows().getOrDefault(router, Map.of()).get(prefix));
    }

    private Map<String, Map<Prefix, TableRow>> rows() {
        if (rowsByRouter == null) {
            rowsByRouter = compute();
        }
        return rowsByRouter;
    }

    /** Each source overwrites those that it is preferred to. */
    private Map<String, Map<Prefix, TableRow>> compute() {
        List<NodeSpec> routers = plan.routers();
        List<Map<Prefix, TableRow>> tables = Stream.<Map<Prefix, TableRow>>generate(TreeMap::new)
                .limit(routers.size())
                .toList();
        addLearned(routers, tables);
        Map<String, Map<Prefix, TableRow>> byName = new LinkedHashMap<>();
        for (int router = 0; router < routers.size(); router++) {
            RouterConfig config = requireNonNull(routers.get(router).router());
            addStatic(config, tables.get(router));
            addConnected(config, tables.get(router));
            byName.put(routers.get(router).name(), tables.get(router));
        }
        return byName;
    }

    private void addLearned(List<NodeSpec> routers, List<Map<Prefix, TableRow>> tables) {
        RipGraph graph = new RipGraph(plan);
        int infinity = requireNonNull(routers.getFirst().router()).infinity();
        graph.origins.forEach((prefix, origins) -> {
            PathSearch paths = new PathSearch(graph, origins, infinity, false);
            PathSearch worst = graph.hasMixedSegment ? new PathSearch(graph, origins, infinity, true) : paths;
            for (int router = 0; router < routers.size(); router++) {
                if (paths.metric(router) != worst.metric(router)) {
                    doubt = "on a segment with mismatched masks, "
                            + routers.get(router).name() + "'s route to " + prefix
                            + " depends on which of two equal paths a neighbour chooses";
                }
                if (!paths.bestEdges(router).isEmpty()) {
                    tables.get(router).put(prefix, learned(prefix, paths.metric(router), paths.bestEdges(router)));
                }
            }
        });
    }

    private static TableRow learned(Prefix prefix, int metric, List<RipGraph.Edge> edges) {
        edges.sort(Comparator.comparing(
                edge -> edge.from().config().address().address().toString()));
        return new TableRow(
                prefix,
                metric,
                edges.stream()
                        .map(edge -> edge.from().config().address().address())
                        .toList(),
                edges.stream().map(edge -> edge.to().config().name()).toList(),
                RouteSource.RIP.label());
    }

    private static void addStatic(RouterConfig config, Map<Prefix, TableRow> table) {
        List<StaticRoute> worstFirst = new ArrayList<>(config.staticRoutes());
        worstFirst.sort(Comparator.comparingInt(StaticRoute::metric).reversed());
        for (StaticRoute route : worstFirst) {
            String exit = config.interfaces()
                    .get(config.portTowards(route.via()).orElseThrow())
                    .name();
            table.put(
                    route.prefix(),
                    new TableRow(
                            route.prefix(),
                            route.metric(),
                            List.of(route.via()),
                            List.of(exit),
                            RouteSource.STATIC.label()));
        }
    }

    private static void addConnected(RouterConfig config, Map<Prefix, TableRow> table) {
        for (InterfaceConfig each : config.interfaces()) {
            Prefix subnet = each.address().subnet();
            table.put(
                    subnet,
                    new TableRow(subnet, each.cost(), List.of(), List.of(each.name()), RouteSource.CONNECTED.label()));
        }
    }
}
