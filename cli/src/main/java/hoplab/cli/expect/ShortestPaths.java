package hoplab.cli.expect;

import hoplab.cli.io.Failure;
import hoplab.cli.plan.Plan;
import hoplab.cli.tables.Tables;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.TableRow;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.MappedList;
import hoplab.router.net.Prefix;
import hoplab.router.table.RouteSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tables that a plan settles to under the faults in force, with every equal-cost next hop. */
public final class ShortestPaths {
    private record Hop(Ipv4Address address, String exit) {}

    private final Plan plan;
    private final RipGraph graph;
    private final List<String> stopped;
    private final Set<Prefix> networks;
    private final Map<Prefix, PathSearch> lenient = new TreeMap<>();
    private final Map<Prefix, PathSearch> strict = new HashMap<>();

    /** Searches for nothing until it is asked. */
    public ShortestPaths(Plan plan) {
        this(plan, Faults.NONE);
    }

    public ShortestPaths(Plan plan, Faults faults) {
        this.plan = plan;
        this.stopped = faults.stopped();
        graph = new RipGraph(FaultedPlan.of(plan, faults));
        networks = new TreeSet<>(graph.sources.keySet());
        if (!graph.classfulEdges.isEmpty()) {
            graph.sources.keySet().forEach(prefix -> networks.add(PrefixFilter.classOf(prefix.network())));
        }
    }

    /** Each table is put together when it is read. Fails for a lab that cannot be predicted. */
    public Tables tables() {
        if (graph.obstacle != null) {
            throw unpredictable(graph.obstacle);
        }
        networks.forEach(this::requireCertain);
        return new Tables(
                plan.name(),
                new MappedList<>(
                        IntStream.range(0, graph.routers.size()).boxed().toList(), this::table));
    }

    /** The route that RIP gives the router. */
    public Optional<TableRow> learnedRoute(String router, Prefix prefix) {
        int number = graph.routers.stream().map(NodeSpec::name).toList().indexOf(router);
        return number >= 0 && networks.contains(prefix)
                ? Optional.ofNullable(learned(number, prefix, search(prefix, false)))
                : Optional.empty();
    }

    private PathSearch search(Prefix prefix, boolean strictHorizon) {
        Map<Prefix, PathSearch> done = strictHorizon ? strict : lenient;
        PathSearch search = done.get(prefix);
        if (search == null) {
            List<PathSearch> subnets = new ArrayList<>();
            if (!graph.classfulEdges.isEmpty() && prefix.equals(PrefixFilter.classOf(prefix.network()))) {
                graph.sources.tailMap(prefix, false).keySet().stream()
                        .takeWhile(subnet -> prefix.contains(subnet.network()))
                        .forEach(subnet -> subnets.add(search(subnet, strictHorizon)));
            }
            search = new PathSearch(graph, prefix, subnets, strictHorizon);
            done.put(prefix, search);
        }
        return search;
    }

    private void requireCertain(Prefix prefix) {
        PathSearch best = search(prefix, false);
        PathSearch worst = graph.hasUnevenSegment ? search(prefix, true) : best;
        for (int router = 0; router < graph.routers.size(); router++) {
            if (best.metric(router) != worst.metric(router)) {
                throw unpredictable("on a segment with mismatched masks or settings, "
                        + graph.routers.get(router).name() + "'s route to " + prefix
                        + " depends on which of two equal paths a neighbour chooses");
            }
        }
    }

    private Failure unpredictable(String reason) {
        return Failure.badInput("the tables of " + plan.name() + " cannot be predicted: " + reason);
    }

    private Tables.Table table(int router) {
        Map<Prefix, TableRow> configured = graph.configured.get(router);
        List<TableRow> rows = new ArrayList<>(configured.values());
        lenient.forEach((prefix, search) -> {
            TableRow row = learned(router, prefix, search);
            if (row != null && !configured.containsKey(prefix)) {
                rows.add(row);
            }
        });
        rows.sort(Comparator.comparing(TableRow::prefix));
        String name = graph.routers.get(router).name();
        return new Tables.Table(name, !stopped.contains(name), rows);
    }

    private static @Nullable TableRow learned(int router, Prefix prefix, PathSearch search) {
        List<Hop> all = new MappedList<>(
                search.bestEdges(router),
                edge -> new Hop(search.nextHop(edge), edge.to().config().name()));
        if (all.isEmpty()) {
            return null;
        }
        List<Hop> hops = all.size() == 1
                ? all
                : all.stream()
                        .distinct()
                        .sorted(Comparator.comparing(hop -> hop.address.toString()))
                        .toList();
        return new TableRow(
                prefix,
                search.metric(router),
                new MappedList<>(hops, Hop::address),
                new MappedList<>(hops, Hop::exit),
                RouteSource.RIP.label());
    }
}
