package hoplab.router;

import hoplab.router.ip.Port;
import hoplab.router.net.Prefix;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange.Cause;
import hoplab.router.table.RouteSource;
import hoplab.router.table.RoutingTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Keeps the connected and static routes in step with the interfaces. */
final class ConfiguredRoutes {
    private final RouterConfig config;
    private final List<Port> ports;
    private final RoutingTable table;
    /** The static routes to each prefix, lowest metric first. */
    private final Map<Prefix, List<Route>> staticRoutes = new TreeMap<>();

    ConfiguredRoutes(RouterConfig config, List<Port> ports, RoutingTable table) {
        this.config = config;
        this.ports = ports;
        this.table = table;
        for (StaticRoute route : config.staticRoutes()) {
            int port = config.portTowards(route.via())
                    .orElseThrow(() -> new IllegalArgumentException(route.via() + " is on no connected network"));
            List<Route> candidates = staticRoutes.computeIfAbsent(route.prefix(), _ -> new ArrayList<>());
            candidates.add(new Route(route.prefix(), route.metric(), route.via(), port, RouteSource.STATIC));
            candidates.sort(Comparator.comparingInt(Route::metric));
        }
    }

    void linkChanged(Port port) {
        Cause cause = port.isUp() ? Cause.INTERFACE_UP : Cause.INTERFACE_DOWN;
        if (port.isUp()) {
            int cost = config.interfaces().get(port.index()).cost();
            table.offer(new Route(port.subnet(), cost, null, port.index(), RouteSource.CONNECTED), cause);
        } else {
            table.withdraw(port.subnet(), RouteSource.CONNECTED, cause);
        }
        for (List<Route> candidates : staticRoutes.values()) {
            offerBest(candidates, cause);
        }
    }

    private void offerBest(List<Route> candidates, Cause cause) {
        for (Route route : candidates) {
            if (ports.get(route.port()).isUp()) {
                table.offer(route, cause);
                return;
            }
        }
        table.withdraw(candidates.getFirst().prefix(), RouteSource.STATIC, cause);
    }
}
