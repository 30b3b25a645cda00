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

    /** It waits for the flooding to pause. Where no pause comes, it waits for the length of this many. */
    private static final int MOST_PAUSES = 10;

    private static final long MIN_PATIENCE_MILLIS = 2_000;

    private final OspfProcess process;
    private @Nullable InternalRoutes routes;
    private Map<Area, Map<Prefix, Lsa>> toTranslate = Map.of();
    private long dueMillis = Long.MAX_VALUE;

    /** When the first change came that is not calculated yet. */
    private long firstMillis = Long.MAX_VALUE;

    /** Whether a change has come since it was last asked. The pause counts from then, since a busy machine may be slow to ask. */
    private boolean changed;

    private boolean urgent;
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

    void schedule() {
        firstMillis = Math.min(firstMillis, process.now);
        changed = true;
        dueMillis = process.now;
    }

    /** For when routes lead out of an interface that has gone. */
    void scheduleAtOnce() {
        urgent = true;
        dueMillis = process.now;
    }

    void advance() {
        if (process.now < dueMillis) {
            return;
        }
        if (!urgent && process.now < latestMillis() && (changed || process.isFlooding())) {
            changed = false;
            dueMillis = process.now + process.batchMillis();
            return;
        }
        process.followVirtualLinks();
        dueMillis = Long.MAX_VALUE;
        firstMillis = Long.MAX_VALUE;
        urgent = false;
        changed = false;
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

    private long latestMillis() {
        return firstMillis + Math.max(MIN_PATIENCE_MILLIS, MOST_PAUSES * process.batchMillis());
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
