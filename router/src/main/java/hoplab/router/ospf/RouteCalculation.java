package hoplab.router.ospf;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.net.PrefixMap;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange;
import hoplab.router.table.RouteType;
import hoplab.router.table.RoutingTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides when the routes are calculated (16), and gives the changes to the router's table. */
final class RouteCalculation {
    /** It waits for the flooding to pause: a millisecond more for every so many LSAs, so that a large network calculates seldom. */
    private static final int LSAS_PER_MILLI = 8;

    private static final long MIN_PAUSE_MILLIS = 3;
    private static final long MAX_PAUSE_MILLIS = 200;

    /** Where no pause comes, it waits for the length of this many. */
    private static final int MOST_PAUSES = 10;

    private final OspfProcess process;
    private @Nullable InternalRoutes routes;
    private Map<Area, Map<Prefix, Lsa>> toTranslate = Map.of();
    private long dueMillis = Long.MAX_VALUE;
    private long latestMillis = Long.MAX_VALUE;
    private long runs;

    RouteCalculation(OspfProcess process) {
        this.process = process;
    }

    /** With the external ones; null before the first calculation. */
    @Nullable
    InternalRoutes routes() {
        return routes;
    }

    Map<Area, Map<Prefix, Lsa>> toTranslate() {
        return toTranslate;
    }

    long runs() {
        return runs;
    }

    long nextWakeMillis() {
        return dueMillis;
    }

    void schedule(int lsas) {
        long pause = Math.min(MIN_PAUSE_MILLIS + lsas / LSAS_PER_MILLI, MAX_PAUSE_MILLIS);
        latestMillis = Math.min(latestMillis, process.now + MOST_PAUSES * pause);
        dueMillis = Math.min(latestMillis, process.now + pause);
    }

    /** For when routes lead out of an interface that has gone. */
    void scheduleAtOnce() {
        latestMillis = process.now;
        dueMillis = process.now;
    }

    void advance() {
        if (process.now < dueMillis) {
            return;
        }
        process.followVirtualLinks();
        dueMillis = Long.MAX_VALUE;
        latestMillis = Long.MAX_VALUE;
        runs++;
        InternalRoutes next = new InternalRoutes(process);
        toTranslate = new ExternalRoutes(process, next).toTranslate;
        List<OspfRoute> sorted = next.networks.sorted();
        install(next, sorted);
        new SummaryLsas(process, next, sorted).originate();
        process.externalsChanged();
    }

    void withdrawAll(RouteChange.Cause cause) {
        InternalRoutes old = routes;
        routes = null;
        for (OspfRoute route : old == null ? List.<OspfRoute>of() : old.networks.sorted()) {
            process.host.table().withdraw(route.prefix(), route.type.routeType(), cause);
        }
    }

    private void install(InternalRoutes next, List<OspfRoute> sorted) {
        PrefixMap<OspfRoute> old = routes == null ? new PrefixMap<>() : routes.networks;
        routes = next;
        RoutingTable table = process.host.table();
        Map<List<NextHop>, Route> byHops = new HashMap<>();
        for (OspfRoute route : sorted) {
            OspfRoute before = old.get(route.prefix());
            old.remove(route.prefix());
            if (!route.isDirect() && (before == null || differ(before, route))) {
                table.offer(
                        asRoute(route, byHops),
                        before == null ? RouteChange.Cause.ADVERTISED : RouteChange.Cause.REVISED);
            }
            if (before != null && (before.type != route.type || route.isDirect())) {
                table.withdraw(route.prefix(), before.type.routeType(), RouteChange.Cause.REVISED);
            }
        }
        for (OspfRoute lost : old.sorted()) {
            boolean portDown = !lost.hops.isEmpty()
                    && lost.hops.stream()
                            .noneMatch(hop ->
                                    process.host.stack().ports().get(hop.port()).isUp());
            table.withdraw(
                    lost.prefix(),
                    lost.type.routeType(),
                    portDown ? RouteChange.Cause.INTERFACE_DOWN : RouteChange.Cause.WITHDRAWN);
        }
    }

    private static boolean differ(OspfRoute a, OspfRoute b) {
        return a.type != b.type || a.metric() != b.metric() || a.tag() != b.tag() || !a.hops.equals(b.hops);
    }

    private static Route asRoute(OspfRoute route, Map<List<NextHop>, Route> byHops) {
        RouteType type = route.type.routeType();
        if (route.discards()) {
            return new Route(route.prefix(), route.metric(), Ipv4Address.UNSPECIFIED, Route.DISCARD, type);
        }
        Route model = byHops.computeIfAbsent(
                route.hops, hops -> Route.over(OspfSnapshots.paths(hops), Prefix.DEFAULT, 0, type));
        return new Route(
                route.prefix(), route.metric(), model.nextHop(), model.port(), type, model.equalPaths(), route.tag());
    }
}
