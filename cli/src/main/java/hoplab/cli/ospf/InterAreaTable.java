package hoplab.cli.ospf;

import static java.util.Objects.requireNonNull;

import hoplab.cli.ospf.OspfGraph.Hop;
import hoplab.cli.ospf.OspfGraph.Node;
import hoplab.cli.ospf.OspfGraph.Reach;
import hoplab.router.InterfaceConfig;
import hoplab.router.net.Prefix;
import hoplab.router.ospf.AreaOptions;
import hoplab.router.ospf.Ospf;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One router's paths to the networks and boundary routers of all areas, given what the border routers announce. */
final class InterAreaTable {
    /** With no hops, it is the discard route of a range. */
    record Entry(boolean inter, int area, Reach reach) {
        /** A path inside an area wins at any cost. */
        Entry best(Entry other) {
            return inter != other.inter
                    ? (inter ? other : this)
                    : other.reach.cost() < reach.cost() ? other : new Entry(inter, area, reach.best(other.reach));
        }
    }

    /** What a border router tells one area: the metrics of networks and of boundary routers. */
    record Announcement(Map<Prefix, Integer> networks, Map<Node, Integer> routers) {}

    final Node node;
    final Map<Prefix, Entry> networks = new HashMap<>();

    /** By area. */
    final Map<Integer, Map<Node, Entry>> boundaryRouters = new TreeMap<>(Integer::compareUnsigned);

    final Map<Integer, Map<Node, Reach>> trees = new TreeMap<>(Integer::compareUnsigned);

    /** By area, the metric of each range that has a network. */
    private final Map<Integer, Map<AreaOptions.Range, Integer>> ranges = new TreeMap<>();

    InterAreaTable(Node node, Map<Node, Map<Integer, Announcement>> announced) {
        this.node = node;
        node.areas.keySet().forEach(this::addOwnArea);
        if (node.isBorder()) {
            networks.forEach((prefix, entry) -> rangeOf(prefix, entry)
                    .ifPresent(range -> ranges.computeIfAbsent(entry.area, _ -> new HashMap<>())
                            .merge(range, Objects.requireNonNullElse(range.cost(), entry.reach.cost()), Math::max)));
        }
        for (int area : node.areas.keySet()) {
            if (area == Ospf.BACKBONE || !node.readsOnlyBackbone()) {
                read(area, announced, false);
            }
        }
        for (int area : node.areas.keySet()) {
            if (node.readsOnlyBackbone() && node.areas.containsKey(Ospf.BACKBONE) && isTransit(area)) {
                read(area, announced, true);
            }
        }
        if (!node.options.virtualLinks().isEmpty()) {
            networks.replaceAll((_, entry) -> withHops(entry, hop -> hop.virtual() ? Stream.empty() : Stream.of(hop)));
            networks.values().removeIf(entry -> entry.reach.hops().isEmpty());
            boundaryRouters
                    .values()
                    .forEach(routers -> routers.replaceAll((_, entry) ->
                            withHops(entry, hop -> Stream.of(new Hop(hop.address(), hop.exit(), false)))));
        }
        ranges.forEach((area, active) -> active.forEach((range, cost) -> {
            if (range.advertise()) {
                networks.putIfAbsent(range.prefix(), new Entry(true, area, new Reach(cost, Set.of())));
            }
        }));
    }

    /** The path that a type 5 route takes to its boundary router. Of equals, that through the highest area. */
    Optional<Entry> pathTo(Node boundaryRouter) {
        return boundaryRouters.entrySet().stream()
                .filter(area -> node.isNormal(area.getKey()))
                .flatMap(area -> Stream.ofNullable(area.getValue().get(boundaryRouter)))
                .min(Comparator.comparingInt(this::rank)
                        .thenComparingInt(entry -> entry.reach.cost())
                        .thenComparingLong(entry -> -Integer.toUnsignedLong(entry.area)));
    }

    /** RFC 2328 16.4.1: 0 for the paths that are preferred at any cost, and 1 for the others. */
    int rank(Entry path) {
        return node.options.rfc1583() || path.inter || path.area == Ospf.BACKBONE ? 1 : 0;
    }

    Map<Integer, Announcement> announcements() {
        return node.areas.keySet().stream().collect(Collectors.toMap(area -> area, this::announcement));
    }

    private Announcement announcement(int area) {
        AreaOptions options = node.options.area(area);
        Set<String> exits =
                node.in(area).interfaces.stream().map(InterfaceConfig::name).collect(Collectors.toSet());
        Predicate<Entry> isNews = entry -> entry.area != area
                && (!entry.inter || node.readsOnlyBackbone())
                && !entry.reach.hops().isEmpty()
                && entry.reach.hops().stream().noneMatch(hop -> exits.contains(hop.exit()));
        boolean transit = isTransit(area);
        IntPredicate sumsUp = source -> source != area && !(source == Ospf.BACKBONE && transit);
        Map<Prefix, Integer> metrics = new HashMap<>();
        if (options.summaries()) {
            networks.forEach((prefix, entry) -> {
                if (isNews.test(entry)
                        && !(sumsUp.test(entry.area) && rangeOf(prefix, entry).isPresent())) {
                    metrics.put(prefix, entry.reach.cost());
                }
            });
            ranges.forEach((source, active) -> active.forEach((range, cost) -> {
                if (range.advertise() && sumsUp.test(source)) {
                    metrics.put(range.prefix(), cost);
                }
            }));
        }
        if (!options.isNormal() && !ExternalAnnouncements.sendsDefaultAsType7(node, area)) {
            metrics.put(Prefix.DEFAULT, options.defaultCost());
        }
        metrics.values().removeIf(metric -> metric >= Ospf.UNREACHABLE);
        Map<Node, Integer> routers = new HashMap<>();
        boundaryRouters.values().stream()
                .flatMap(each -> each.keySet().stream())
                .forEach(router -> pathTo(router)
                        .filter(isNews.and(_ -> options.isNormal()))
                        .ifPresent(path -> routers.put(router, path.reach.cost())));
        return new Announcement(metrics, routers);
    }

    private void addOwnArea(int area) {
        Map<Node, Reach> tree = OspfGraph.paths(node, area);
        Map<Node, Entry> routers = new HashMap<>();
        trees.put(area, tree);
        boundaryRouters.put(area, routers);
        node.in(area)
                .networks
                .forEach((prefix, direct) -> networks.merge(prefix, new Entry(false, area, direct), Entry::best));
        tree.forEach((other, path) -> {
            other.in(area)
                    .networks
                    .forEach((prefix, last) ->
                            networks.merge(prefix, new Entry(false, area, path.plus(last.cost())), Entry::best));
            if (other.isBoundary() && node.options.area(area).type() != AreaOptions.Type.STUB) {
                routers.put(other, new Entry(false, area, path));
            }
        });
    }

    /** A shortcut through a transit area only improves what the backbone has. */
    private void read(int area, Map<Node, Map<Integer, Announcement>> announced, boolean shortcut) {
        Set<Prefix> ignored = ranges.values().stream()
                .flatMap(active -> active.keySet().stream())
                .map(AreaOptions.Range::prefix)
                .collect(Collectors.toCollection(HashSet::new));
        if (node.isBorder() && !node.isNormal(area)) {
            ignored.add(Prefix.DEFAULT);
        }
        Map<Node, Entry> routers = requireNonNull(boundaryRouters.get(shortcut ? Ospf.BACKBONE : area));
        requireNonNull(trees.get(area)).forEach((border, path) -> {
            Announcement said = announced.getOrDefault(border, Map.of()).get(area);
            if (said != null) {
                said.networks.forEach((prefix, metric) -> {
                    if (!ignored.contains(prefix)) {
                        take(networks, prefix, new Entry(true, area, path.plus(metric)), shortcut);
                    }
                });
                said.routers.forEach((router, metric) -> {
                    if (!router.equals(node)) {
                        take(routers, router, new Entry(true, area, path.plus(metric)), shortcut);
                    }
                });
            }
        });
    }

    private static <K> void take(Map<K, Entry> table, K key, Entry offer, boolean shortcut) {
        if (shortcut) {
            table.computeIfPresent(
                    key,
                    (_, known) -> known.area == Ospf.BACKBONE
                            ? new Entry(known.inter, known.area, known.reach.best(offer.reach))
                            : known);
        } else {
            table.merge(key, offer, Entry::best);
        }
    }

    private boolean isTransit(int area) {
        return node.in(area).endsVirtualLink
                || requireNonNull(trees.get(area)).keySet().stream().anyMatch(other -> other.in(area).endsVirtualLink);
    }

    private Optional<AreaOptions.Range> rangeOf(Prefix prefix, Entry entry) {
        return node.options.area(entry.area).ranges().stream()
                .filter(range -> !entry.inter && range.prefix().covers(prefix))
                .max(Comparator.comparingInt(range -> range.prefix().length()));
    }

    private static Entry withHops(Entry entry, Function<Hop, Stream<Hop>> change) {
        return new Entry(
                entry.inter,
                entry.area,
                new Reach(
                        entry.reach.cost(),
                        entry.reach.hops().stream().flatMap(change).collect(Collectors.toSet())));
    }
}
