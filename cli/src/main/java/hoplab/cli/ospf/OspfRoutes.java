package hoplab.cli.ospf;

import hoplab.cli.expect.ComputedRoutes;
import hoplab.cli.expect.FaultedPlan;
import hoplab.cli.ospf.ExternalAnnouncements.External;
import hoplab.cli.ospf.OspfGraph.Hop;
import hoplab.cli.ospf.OspfGraph.Node;
import hoplab.node.api.Software;
import hoplab.node.api.TableRow;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.PathType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes that OSPF settles to. It reads OSPF's settings, and shares none of its code. */
final class OspfRoutes implements ComputedRoutes {
    private record Table(int router, Map<Prefix, TableRow> rows, Map<Prefix, ExternalTable.Choice> externals) {}

    private final @Nullable OspfGraph graph;
    private final Map<Node, Map<Integer, InterAreaTable.Announcement>> announced = new HashMap<>();
    private final List<External> externals = new ArrayList<>();

    /** The tables of a large lab would not all fit, and they are read one after the other. */
    private @Nullable Table latest;

    OspfRoutes(FaultedPlan plan) {
        graph = plan.plan().protocols().contains(Ospf.TYPE) ? new OspfGraph(plan) : null;
        List<Node> nodes = graph == null ? List.of() : graph.nodes;
        List<Node> borders = nodes.stream().filter(Node::isBorder).toList();
        // Each round carries the announcements at least one border router further, and no path passes one twice.
        boolean changed = true;
        for (int round = 0; changed && round < 2 * borders.size() + 2; round++) {
            changed = false;
            for (Node border : borders) {
                Map<Integer, InterAreaTable.Announcement> now = new InterAreaTable(border, announced).announcements();
                changed |= !now.equals(announced.put(border, now));
            }
        }
        if (graph != null && changed && !borders.isEmpty()) {
            graph.obstacle = "the border routers' summaries keep changing";
        }
        nodes.forEach(node -> externals.addAll(ExternalAnnouncements.of(node, plan)));
        List<External> own = List.copyOf(externals);
        borders.stream()
                .filter(Node::isBoundary)
                .forEach(border ->
                        externals.addAll(ExternalAnnouncements.translated(new InterAreaTable(border, announced), own)));
    }

    @Override
    public Optional<String> whyUnpredictable() {
        return Optional.ofNullable(graph).map(each -> each.obstacle);
    }

    @Override
    public List<TableRow> rows(int router) {
        return List.copyOf(table(router).rows.values());
    }

    @Override
    public @Nullable TableRow row(int router, Prefix prefix) {
        return table(router).rows.get(prefix);
    }

    @Override
    public int tag(int router, Prefix prefix) {
        return Optional.ofNullable(table(router).externals.get(prefix))
                .map(choice -> choice.external().tag())
                .orElse(0);
    }

    private Table table(int router) {
        if (graph == null) {
            return new Table(router, Map.of(), Map.of());
        }
        if (latest == null || latest.router != router) {
            latest = compute(graph.nodes.get(router));
        }
        return latest;
    }

    /** BIRD has no discard route for a range. FRR's is not read, since version 8 loses it beside an NSSA. */
    private Table compute(Node node) {
        InterAreaTable internal = new InterAreaTable(node, announced);
        Map<Prefix, TableRow> rows = new HashMap<>();
        Map<Set<Hop>, TableRow> models = new HashMap<>();
        internal.networks.forEach((prefix, entry) -> {
            PathType type = entry.inter() ? PathType.INTER_AREA : PathType.INTRA_AREA;
            if (!entry.reach().hops().isEmpty()) {
                add(
                        rows,
                        models,
                        prefix,
                        entry.reach().cost(),
                        type,
                        entry.reach().hops());
            } else if (node.spec.kind() == Software.Kind.HOPLAB) {
                rows.put(
                        prefix,
                        new TableRow(
                                prefix,
                                entry.reach().cost(),
                                List.of(Ipv4Address.UNSPECIFIED),
                                List.of("-"),
                                type.routeType().label()));
            }
        });
        Map<Prefix, ExternalTable.Choice> chosen = ExternalTable.of(internal, externals);
        chosen.forEach((prefix, choice) -> add(
                rows,
                models,
                prefix,
                choice.metric(),
                choice.type(),
                choice.reach().hops()));
        return new Table(node.number, rows, chosen);
    }

    /** One of the router's own networks gives no row. Rows with the same next hops share their lists. */
    private static void add(
            Map<Prefix, TableRow> rows,
            Map<Set<Hop>, TableRow> models,
            Prefix prefix,
            int metric,
            PathType type,
            Set<Hop> hops) {
        TableRow model = models.computeIfAbsent(hops, _ -> {
            List<Hop> sorted = hops.stream()
                    .sorted(Comparator.comparing(hop -> String.valueOf(hop.address())))
                    .toList();
            return new TableRow(
                    prefix,
                    0,
                    sorted.stream()
                            .flatMap(hop -> Stream.ofNullable(hop.address()))
                            .toList(),
                    sorted.stream().map(Hop::exit).toList(),
                    "");
        });
        if (model.nextHops().size() == hops.size()) {
            rows.put(
                    prefix,
                    new TableRow(
                            prefix,
                            metric,
                            model.nextHops(),
                            model.interfaces(),
                            type.routeType().label()));
        }
    }
}
