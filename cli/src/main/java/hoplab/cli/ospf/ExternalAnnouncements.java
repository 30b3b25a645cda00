package hoplab.cli.ospf;

import static java.util.Objects.requireNonNull;

import hoplab.cli.expect.FaultedPlan;
import hoplab.cli.ospf.OspfGraph.Node;
import hoplab.cli.policy.MappedRoute;
import hoplab.node.api.TableRow;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.ospf.AreaOptions;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfOptions;
import hoplab.router.policy.RouteMap;
import hoplab.router.protocol.Protocols;
import hoplab.router.table.RouteType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The external routes that routers bring into OSPF, and those that they translate out of an NSSA. */
final class ExternalAnnouncements {
    /**
     * One announcement.
     *
     * @param nssa the area of a type 7 route; null for type 5
     * @param forwarding its forwarding address, if it has one
     * @param propagates the P bit
     */
    record External(
            Node from,
            Prefix prefix,
            boolean type2,
            int metric,
            int tag,
            @Nullable Integer nssa,
            @Nullable Ipv4Address forwarding,
            boolean propagates) {}

    /** A route as it is redistributed. {@code inUse} is null for an originated default route. */
    private record Taken(
            Prefix prefix,
            boolean type2,
            int metric,
            int tag,
            @Nullable TableRow inUse) {}

    private ExternalAnnouncements() {}

    /** BIRD does, as RFC 3101 2.7 asks. */
    static boolean sendsDefaultAsType7(Node node, int area) {
        return node.isBird() && node.isNssa(area) && node.options.area(area).summaries();
    }

    static List<External> of(Node node, FaultedPlan plan) {
        List<External> all = new ArrayList<>();
        boolean hasNormalArea = node.areas.keySet().stream().anyMatch(node::isNormal);
        for (Taken route : node.options.redistributes() ? taken(node, plan) : List.<Taken>of()) {
            if (hasNormalArea) {
                all.add(new External(
                        node,
                        route.prefix,
                        route.type2,
                        route.metric,
                        route.tag,
                        null,
                        gateway(node, route, node::isNormal).orElse(null),
                        false));
            }
            node.areas.forEach((area, part) -> {
                // BIRD sends its own routes as type 7 only where that is its only area.
                if (node.isNssa(area) && !(node.isBird() && node.isBorder())) {
                    Optional<Ipv4Address> own = part.interfaces.stream()
                            .filter(_ -> !hasNormalArea)
                            .min(Comparator.comparing(link -> link.loopback() == node.isBird()))
                            .map(link -> link.address().address());
                    all.add(new External(
                            node,
                            route.prefix,
                            route.type2,
                            route.metric,
                            route.tag,
                            area,
                            gateway(node, route, area::equals).or(() -> own).orElse(null),
                            !hasNormalArea));
                }
            });
        }
        node.areas.keySet().stream()
                .filter(area -> node.isBorder() && sendsDefaultAsType7(node, area))
                .forEach(area -> all.add(new External(
                        node, Prefix.DEFAULT, false, node.options.area(area).defaultCost(), 0, area, null, false)));
        return all;
    }

    /** What a border router makes of the type 7 routes that it can use, unless it announces the same network itself. */
    static List<External> translated(InterAreaTable border, List<External> all) {
        Node node = border.node;
        Map<Prefix, External> results = new HashMap<>();
        for (int area : node.areas.keySet()) {
            if (!node.isNssa(area) || !isTranslator(border, area)) {
                continue;
            }
            Map<Prefix, External> best = new TreeMap<>();
            all.stream()
                    .filter(each -> each.propagates
                            && each.nssa != null
                            && each.nssa == area
                            && ExternalTable.exit(border, each).isPresent())
                    .sorted(Comparator.comparing(External::type2)
                            .thenComparingInt(External::metric)
                            .thenComparing(each -> each.from.id, Comparator.reverseOrder()))
                    .forEach(each -> best.putIfAbsent(each.prefix, each));
            Map<AreaOptions.Range, List<External>> inRanges = new HashMap<>();
            for (External each : best.values()) {
                node.options.area(area).externalRanges().stream()
                        .filter(range -> range.prefix().covers(each.prefix))
                        .max(Comparator.comparingInt(range -> range.prefix().length()))
                        .ifPresentOrElse(
                                range -> inRanges.computeIfAbsent(range, _ -> new ArrayList<>())
                                        .add(each),
                                () -> results.put(
                                        each.prefix,
                                        new External(
                                                node,
                                                each.prefix,
                                                each.type2,
                                                each.metric,
                                                each.tag,
                                                null,
                                                each.forwarding,
                                                false)));
            }
            inRanges.forEach((range, parts) -> {
                boolean type2 = parts.stream().anyMatch(External::type2);
                int metric = parts.stream()
                                .filter(part -> part.type2 == type2)
                                .mapToInt(External::metric)
                                .max()
                                .orElseThrow()
                        + (type2 ? 1 : 0);
                if (range.advertise()) {
                    results.put(
                            range.prefix(),
                            new External(
                                    node,
                                    range.prefix(),
                                    type2,
                                    Objects.requireNonNullElse(range.cost(), metric),
                                    0,
                                    null,
                                    null,
                                    false));
                }
            });
        }
        all.stream()
                .filter(each -> each.from.equals(node) && each.nssa == null)
                .forEach(own -> results.remove(own.prefix));
        return List.copyOf(results.values());
    }

    private static boolean isTranslator(InterAreaTable border, int area) {
        AreaOptions.Translation role = border.node.options.area(area).translate();
        return role == AreaOptions.Translation.ALWAYS
                || (role == AreaOptions.Translation.CANDIDATE
                        && requireNonNull(border.trees.get(area)).keySet().stream()
                                .filter(other ->
                                        other.isBorder() && border.pathTo(other).isPresent())
                                .allMatch(other -> other.id.compareTo(border.node.id) < 0
                                        && other.options.area(area).translate() != AreaOptions.Translation.ALWAYS));
    }

    private static List<Taken> taken(Node node, FaultedPlan plan) {
        Map<Prefix, FaultedPlan.Learned> table = new TreeMap<>();
        plan.configured()
                .get(node.number)
                .forEach((prefix, row) -> table.put(
                        prefix,
                        new FaultedPlan.Learned(
                                row,
                                row.source().equals(RouteType.STATIC.label())
                                        ? plan.staticRoute(node.number, prefix).tag()
                                        : 0)));
        table.putAll(plan.learnedBy(node.number));
        table.values()
                .removeIf(route -> Protocols.ofSource(route.row().source()).equals(Optional.of(Ospf.TYPE)));
        node.areas
                .values()
                .forEach(part -> part.interfaces.forEach(
                        link -> table.remove(link.address().subnet())));
        List<Taken> taken = new ArrayList<>();
        OspfOptions.DefaultRoute usual = node.options.defaultRoute();
        boolean hasDefault = table.remove(Prefix.DEFAULT) != null;
        if (usual != null && (usual.always() || hasDefault)) {
            taken.add(new Taken(Prefix.DEFAULT, usual.type() == 2, usual.metric(), 0, null));
        }
        table.forEach((prefix, route) -> node.options
                .sourceOf(route.row().source())
                .ifPresent(source -> {
                    MappedRoute before = new MappedRoute(route.row(), route.tag());
                    MappedRoute after = before.redistributed(source.map(), prefix, source.metric());
                    List<String> lines = Optional.ofNullable(source.map())
                            .flatMap(map -> before.decisive(map, prefix))
                            .map(RouteMap.Clause::otherLines)
                            .orElse(List.of());
                    if (after != null
                            && after.metric() < Ospf.UNREACHABLE
                            && (prefix.length() < Byte.SIZE || prefix.isRoutable())) {
                        taken.add(new Taken(
                                prefix, source.typeUnder(lines) == 2, after.metric(), after.tag(), route.row()));
                    }
                }));
        return taken;
    }

    /** The route's own next hop, if that lies on a network of one of these areas. */
    private static Optional<Ipv4Address> gateway(Node node, Taken route, Predicate<Integer> suits) {
        TableRow row = route.inUse;
        return row == null || row.nextHops().isEmpty()
                ? Optional.empty()
                : Optional.of(row.nextHops().getFirst())
                        .filter(_ -> node.areas.keySet().stream()
                                .filter(suits)
                                .flatMap(area -> node.in(area).interfaces.stream())
                                .anyMatch(link ->
                                        link.name().equals(row.interfaces().getFirst())));
    }
}
