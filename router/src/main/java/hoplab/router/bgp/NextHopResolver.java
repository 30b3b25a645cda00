package hoplab.router.bgp;

import static java.util.Objects.requireNonNull;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.table.Route;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Resolves next hops, and notices when the answers change (9.1.2.1). The routes of other sources come first, so that
 * BGP cannot take away the route that its own depends on. A default route resolves nothing, as in FRR.
 */
final class NextHopResolver {
    /**
     * The way to a next hop. With no paths, there is none.
     *
     * @param through the BGP routes that it depends on
     */
    record Resolution(List<Route.Path> paths, int cost, List<Prefix> through) {
        static final Resolution NONE = new Resolution(List.of(), 0, List.of());

        boolean serves(Prefix prefix) {
            return !paths.isEmpty() && !through.contains(prefix);
        }
    }

    private static final int MAX_DEPTH = 4;
    private static final int MAX_KNOWN = 20_000;

    private final BgpProcess process;
    private final Map<Ipv4Address, Resolution> known = new HashMap<>();

    /** Those that no other source resolves. */
    private final Set<Ipv4Address> dependent = new HashSet<>();

    private boolean stale;

    NextHopResolver(BgpProcess process) {
        this.process = process;
    }

    Resolution of(Ipv4Address nextHop) {
        Resolution resolution = known.get(nextHop);
        if (resolution == null) {
            resolution = resolve(nextHop, List.of());
            if (known.size() < MAX_KNOWN) {
                remember(nextHop, resolution);
            }
        }
        return resolution;
    }

    void otherRoutesChanged() {
        stale = true;
    }

    void bestPathChanged(Prefix prefix) {
        for (Ipv4Address nextHop : stale ? Set.<Ipv4Address>of() : dependent) {
            stale |= prefix.contains(nextHop)
                    || !requireNonNull(known.get(nextHop)).through.isEmpty();
        }
    }

    /** Says whether any answer may have changed. */
    boolean refresh() {
        if (!stale) {
            return false;
        }
        stale = false;
        boolean changed = known.size() >= MAX_KNOWN;
        for (Map.Entry<Ipv4Address, Resolution> each : known.entrySet()) {
            changed = changed || !resolve(each.getKey(), List.of()).equals(each.getValue());
        }
        if (changed) {
            known.clear();
            dependent.clear();
        }
        return changed;
    }

    private void remember(Ipv4Address nextHop, Resolution resolution) {
        known.put(nextHop, resolution);
        if (resolution.paths.isEmpty() || !resolution.through.isEmpty()) {
            dependent.add(nextHop);
        }
    }

    private Resolution resolve(Ipv4Address nextHop, List<Prefix> through) {
        for (int length = 32; length > 0; length--) {
            Route route = process.host.table().bestBesides(Prefix.containing(nextHop.bits(), length), Bgp.ROUTE_TYPES);
            if (route != null
                    && !route.discards()
                    && !process.host.stack().ports().get(route.port()).isLoopback()) {
                return new Resolution(
                        route.nextHop() == null ? List.of(new Route.Path(nextHop, route.port())) : route.paths(),
                        route.type().isLearned() ? route.metric() : 0,
                        through);
            } else if (route != null) {
                return throughBgp(nextHop, length + 1, through);
            }
        }
        return throughBgp(nextHop, 1, through);
    }

    private Resolution throughBgp(Ipv4Address nextHop, int shortest, List<Prefix> through) {
        for (int length = 32; length >= shortest && through.size() < MAX_DEPTH; length--) {
            Prefix prefix = Prefix.containing(nextHop.bits(), length);
            BgpPath best = process.rib.best(prefix);
            if (best != null && best.from() != null && !through.contains(prefix)) {
                Resolution further = resolve(
                        best.attributes().nextHop(),
                        Stream.concat(through.stream(), Stream.of(prefix)).toList());
                if (!further.paths.isEmpty()) {
                    return further;
                }
            }
        }
        return Resolution.NONE;
    }
}
