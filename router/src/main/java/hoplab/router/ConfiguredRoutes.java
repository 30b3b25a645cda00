package hoplab.router;

import hoplab.router.ip.Port;
import hoplab.router.net.Prefix;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange.Cause;
import hoplab.router.table.RouteType;
import hoplab.router.table.RoutingTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Keeps the connected and static routes in step with the interfaces. */
final class ConfiguredRoutes {
    private final List<Port> ports;
    private final RoutingTable table;
    private final Map<Prefix, Port> connected = new HashMap<>();

    /** The static routes to each prefix, best first. */
    private final Map<Prefix, List<StaticRoute>> staticRoutes = new TreeMap<>();

    private RouterConfig config;

    /** Discard routes need no interface. They wait for this, so that a router that is switched off has no routes. */
    private boolean started;

    ConfiguredRoutes(RouterConfig config, List<Port> ports, RoutingTable table) {
        this.config = config;
        this.ports = ports;
        this.table = table;
        index(config);
    }

    void reconfigure(RouterConfig next) {
        Set<Prefix> affected = new TreeSet<>(staticRoutes.keySet());
        index(next);
        started = true;
        affected.addAll(staticRoutes.keySet());
        affected.addAll(connected.keySet());
        affected.forEach(prefix -> refresh(prefix, Cause.RECONFIGURED));
    }

    void linkChanged(Port port) {
        Cause cause = port.isUp() ? Cause.INTERFACE_UP : Cause.INTERFACE_DOWN;
        boolean concernsStaticRoutes = !started || !port.isLoopback();
        started = true;
        refresh(port.subnet(), cause);
        for (Prefix prefix : concernsStaticRoutes ? staticRoutes.keySet() : Set.<Prefix>of()) {
            refresh(prefix, cause);
        }
    }

    private void index(RouterConfig next) {
        config = next;
        connected.clear();
        ports.forEach(port -> connected.put(port.subnet(), port));
        staticRoutes.clear();
        for (StaticRoute route : next.staticRoutes()) {
            List<StaticRoute> candidates = staticRoutes.computeIfAbsent(route.prefix(), _ -> new ArrayList<>());
            candidates.add(route);
            candidates.sort(Comparator.comparingInt(StaticRoute::rank));
        }
    }

    private void refresh(Prefix prefix, Cause cause) {
        Port port = connected.get(prefix);
        Route direct = port == null || !port.isUp()
                ? null
                : new Route(
                        prefix, config.interfaces().get(port.index()).cost(), null, port.index(), RouteType.CONNECTED);
        Route fixed = bestStatic(prefix);
        if (direct != null) {
            table.offer(direct, cause);
        }
        if (fixed == null) {
            table.withdraw(prefix, RouteType.STATIC, cause);
        } else {
            table.offer(fixed, cause);
        }
        if (direct == null) {
            table.withdraw(prefix, RouteType.CONNECTED, cause);
        }
    }

    /** The next hops of one rank share the traffic. A route with no next hop counts only where its rank has none. */
    private @Nullable Route bestStatic(Prefix prefix) {
        StaticRoute best = null;
        List<Route.Path> paths = new ArrayList<>(1);
        for (StaticRoute route : staticRoutes.getOrDefault(prefix, List.of())) {
            OptionalInt port = config.portOf(route);
            if (port.isPresent()
                    && (port.getAsInt() < 0 || ports.get(port.getAsInt()).isUp())
                    && (best == null || best.rank() == route.rank())) {
                best = best == null ? route : best;
                if (route.hasNextHop()) {
                    paths.add(new Route.Path(route.via(), port.getAsInt()));
                }
            }
        }
        if (best == null) {
            return null;
        }
        Route route = paths.isEmpty()
                ? new Route(
                        prefix,
                        best.metric(),
                        best.discards() ? best.via() : null,
                        config.portOf(best).orElseThrow(),
                        best.type())
                : Route.over(paths, prefix, best.metric(), best.type());
        int rank = best.rank();
        return route.withTag(staticRoutes.getOrDefault(prefix, List.of()).stream()
                .filter(each -> each.rank() == rank && each.via().equals(route.nextHop()))
                .findFirst()
                .orElse(best)
                .tag());
    }
}
