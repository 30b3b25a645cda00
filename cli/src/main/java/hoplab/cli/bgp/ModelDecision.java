package hoplab.cli.bgp;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.Software;
import hoplab.node.api.TableRow;
import hoplab.router.bgp.Bgp;
import hoplab.router.bgp.BgpOptions;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.table.RouteType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A router's choice among its routes to one prefix, for the computed tables. */
record ModelDecision(ModelRouter router) {
    private static final Comparator<ModelRoute> BEFORE_MED = Comparator.<ModelRoute>comparingInt(route -> -route.weight)
            .thenComparingLong(route -> -route.localPreference)
            .thenComparing(route -> route.via != null)
            .thenComparingInt(route -> route.path.length())
            .thenComparing(route -> route.origin);
    private static final Comparator<ModelRoute> TIES = Comparator.comparing(ModelRoute::speakerId)
            .thenComparingInt(route -> route.clusters.size())
            .thenComparing(route -> requireNonNull(route.via).senderAddress());

    /** Those that it uses, best first. */
    List<ModelRoute> among(List<ModelRoute> routes) {
        List<ModelRoute> leading = least(routes, BEFORE_MED);
        if (leading.size() < 2) {
            return leading;
        }
        List<ModelRoute> lowestMeds = leading.stream()
                .filter(route -> route.med == 0
                        || leading.stream()
                                .noneMatch(other -> other.med < route.med
                                        && (router.options.alwaysCompareMed()
                                                || other.path.first() == route.path.first())))
                .toList();
        List<ModelRoute> equal = least(
                lowestMeds,
                Comparator.<ModelRoute, Boolean>comparing(route -> !route.isExternal())
                        .thenComparingInt(route -> route.way.cost()));
        ModelRoute best = Collections.min(equal, TIES);
        BgpOptions.Multipath multipath = router.options.multipath();
        int most = best.isExternal() ? multipath.external() : multipath.internal();
        return most == 1
                ? List.of(best)
                : equal.stream()
                        .filter(route -> multipath.anyAs()
                                || (best.isExternal()
                                        ? neighbourAs(route) == neighbourAs(best)
                                        : route.path.equals(best.path)))
                        .sorted(TIES)
                        .limit(most)
                        .toList();
    }

    /** Of its own routes, only an aggregate has a row. FRR's is not read. */
    @Nullable
    TableRow row(Prefix prefix, List<ModelRoute> used) {
        ModelRoute best = used.getFirst();
        if (best.via == null) {
            return best.aggregate && router.spec.kind() == Software.Kind.HOPLAB
                    ? new TableRow(
                            prefix,
                            best.path.length(),
                            List.of(Ipv4Address.UNSPECIFIED),
                            List.of("-"),
                            Bgp.INTERNAL.label(),
                            best.path)
                    : null;
        }
        ModelTables.Way way = best.way;
        if (used.size() > 1) {
            Map<Ipv4Address, String> exits = new TreeMap<>(Comparator.comparing(Ipv4Address::toString));
            used.stream()
                    .map(route -> route.way)
                    .forEach(each -> IntStream.range(0, each.neighbours().size())
                            .forEach(at -> exits.put(
                                    each.neighbours().get(at), each.interfaces().get(at))));
            way = new ModelTables.Way(
                    List.copyOf(exits.keySet()), List.copyOf(exits.values()), way.cost(), way.through());
        }
        return new TableRow(
                prefix,
                best.path.length(),
                way.neighbours(),
                way.interfaces(),
                typeOf(best).label(),
                best.path);
    }

    static RouteType typeOf(ModelRoute route) {
        return route.isExternal() ? Bgp.EXTERNAL : Bgp.INTERNAL;
    }

    private static long neighbourAs(ModelRoute route) {
        return requireNonNull(route.via).sender().options.as();
    }

    private static List<ModelRoute> least(List<ModelRoute> routes, Comparator<ModelRoute> order) {
        List<ModelRoute> least = new ArrayList<>(2);
        for (ModelRoute route : routes) {
            int comparison = least.isEmpty() ? 0 : order.compare(route, least.getFirst());
            if (comparison < 0) {
                least.clear();
            }
            if (comparison <= 0) {
                least.add(route);
            }
        }
        return least;
    }
}
