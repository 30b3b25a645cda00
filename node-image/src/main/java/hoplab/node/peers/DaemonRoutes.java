package hoplab.node.peers;

import hoplab.router.RouterConfig;
import hoplab.router.StaticRoute;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Origin;
import hoplab.router.rip.RipState;
import hoplab.router.table.Route;
import hoplab.router.table.RouteSource;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns what a daemon lists into routes. The metrics of connected and static routes are the lab file's. */
final class DaemonRoutes {
    private DaemonRoutes() {}

    /** Nothing for a network that is not of the lab. */
    static Optional<Route> connected(RouterConfig config, Prefix prefix) {
        return IntStream.range(0, config.interfaces().size())
                .filter(port -> config.interfaces().get(port).address().subnet().equals(prefix))
                .mapToObj(port ->
                        new Route(prefix, config.interfaces().get(port).cost(), null, port, RouteSource.CONNECTED))
                .findFirst();
    }

    static Optional<StaticRoute> declared(RouterConfig config, Prefix prefix, @Nullable Ipv4Address via) {
        return config.staticRoutes().stream()
                .filter(route -> route.prefix().equals(prefix) && route.via().equals(via))
                .min(Comparator.comparingInt(StaticRoute::metric));
    }

    static Route fixed(RouterConfig config, Prefix prefix, List<Route.Path> paths) {
        int metric = declared(config, prefix, paths.getFirst().nextHop())
                .map(StaticRoute::metric)
                .orElse(1);
        return Route.over(paths, prefix, metric, RouteSource.STATIC);
    }

    /** Nothing for a next hop on none of the lab's links. */
    static Optional<Route.Path> path(RouterConfig config, String nextHop) {
        Ipv4Address address = Ipv4Address.parse(nextHop);
        return config.portTowards(address).stream()
                .mapToObj(port -> new Route.Path(address, port))
                .findFirst();
    }

    static RipState.Entry learned(Prefix prefix, int metric, int tag, List<RipState.Path> paths) {
        RipState.Path main = paths.getFirst();
        return new RipState.Entry(
                prefix,
                metric,
                main.port(),
                main.learnedFrom(),
                main.nextHop(),
                tag,
                main.timerMillis(),
                Origin.LEARNED,
                0,
                paths.subList(1, paths.size()));
    }
}
