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
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Keeps the connected and static routes in step with the interfaces. */
final class ConfiguredRoutes {
    private final List<Port> ports;
    private final RoutingTable table;

    private final Map<Prefix, Port> connected = new HashMap<>();

    /** The static routes to each prefix, lowest metric first. */
    private final Map<Prefix, List<StaticRoute>> staticRoutes = new TreeMap<>();

    private RouterConfig config;

    ConfiguredRoutes(RouterConfig config, List<Port> ports, RoutingTable table) {
        this.config = config;
        this.ports = ports;
        this.table = table;

        ports.forEach(port -> connected.put(port.subnet(), port));
        reconfigure(config);
    }

    void reconfigure(RouterConfig next) {
        Set<Prefix> affected = new TreeSet<>(staticRoutes.keySet());
        config = next;
        staticRoutes.clear();
        for (StaticRoute route : next.staticRoutes()) {
            List<StaticRoute> candidates = staticRoutes.computeIfAbsent(route.prefix(), _ -> new ArrayList<>());
            candidates.add(route);
            candidates.sort(Comparator.comparingInt(StaticRoute::metric));
        }
        affected.addAll(staticRoutes.keySet());
        affected.addAll(connected.keySet());

        affected.forEach(prefix -> refresh(prefix, Cause.RECONFIGURED));
    }

    void linkChanged(Port port) {
        Cause cause = port.isUp() ? Cause.INTERFACE_UP : Cause.INTERFACE_DOWN;
        refresh(port.subnet(), cause);
        for (Prefix prefix : port.isLoopback() ? Set.<Prefix>of() : staticRoutes.keySet()) {
            refresh(prefix, cause);
        }
    }

    private void refresh(Prefix prefix, Cause cause) {
        Port port = connected.get(prefix);
        Route direct = port == null || !port.isUp()
                ? null
                : new Route(
                        prefix, config.interfaces().get(port.index()).cost(), null, port.index(), RouteType.CONNECTED);
        StaticRoute best = bestStatic(prefix);
        Route fixed =
                best == null ? null : new Route(prefix, best.metric(), best.via(), portOf(best), RouteType.STATIC);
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

    private @Nullable StaticRoute bestStatic(Prefix prefix) {
        for (StaticRoute route : staticRoutes.getOrDefault(prefix, List.of())) {
            if (ports.get(portOf(route)).isUp()) {
                return route;
            }
        }
        return null;
    }

    private int portOf(StaticRoute route) {
        return config.portTowards(route.via())
                .orElseThrow(() -> new IllegalArgumentException(route.via() + " is on no connected network"));
    }
}
