package hoplab.node.peers;

import hoplab.Internal;
import hoplab.router.RouterConfig;
import hoplab.router.StaticRoute;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.table.Route;
import hoplab.router.table.RouteType;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns what a daemon lists into routes. The metrics of connected and static routes are the lab file's. */
@Internal
public final class DaemonRoutes {
    private DaemonRoutes() {}

    /** Nothing for a network that is not of the lab. */
    static Optional<Route> connected(RouterConfig config, Prefix prefix) {
        return IntStream.range(0, config.interfaces().size())
                .filter(port -> config.interfaces().get(port).address().subnet().equals(prefix))
                .mapToObj(port ->
                        new Route(prefix, config.interfaces().get(port).cost(), null, port, RouteType.CONNECTED))
                .findFirst();
    }

    public static Optional<StaticRoute> declared(RouterConfig config, Prefix prefix, @Nullable Ipv4Address via) {
        return config.staticRoutes().stream()
                .filter(route -> route.prefix().equals(prefix) && route.via().equals(via))
                .min(Comparator.comparingInt(StaticRoute::rank));
    }

    /** The static route that discards packets, or that names only its interface. */
    static Optional<Route> withoutNextHop(RouterConfig config, Prefix prefix) {
        return declared(config, prefix, Ipv4Address.UNSPECIFIED)
                .filter(route -> config.portOf(route).isPresent())
                .map(route -> new Route(
                        prefix,
                        route.metric(),
                        route.discards() ? route.via() : null,
                        config.portOf(route).orElseThrow(),
                        route.type()));
    }

    static Route fixed(RouterConfig config, Prefix prefix, List<Route.Path> paths) {
        int metric = declared(config, prefix, paths.getFirst().nextHop())
                .map(StaticRoute::metric)
                .orElse(1);
        return Route.over(paths, prefix, metric, RouteType.STATIC);
    }

    /** Nothing for a next hop on none of the lab's links. */
    public static Optional<Route.Path> path(RouterConfig config, String nextHop) {
        Ipv4Address address = Ipv4Address.parse(nextHop);
        return config.portTowards(address).stream()
                .mapToObj(port -> new Route.Path(address, port))
                .findFirst();
    }

    /** The static routes, lowest metric first. The best one to a prefix has rank 1, its backup rank 2, and so on. */
    static void forEachRanked(RouterConfig config, BiConsumer<StaticRoute, Integer> action) {
        Map<Prefix, Set<Integer>> ranks = new HashMap<>();
        for (StaticRoute route : config.staticRoutes().stream()
                .sorted(Comparator.comparingInt(StaticRoute::rank))
                .toList()) {
            Set<Integer> seen = ranks.computeIfAbsent(route.prefix(), _ -> new HashSet<>());
            seen.add(route.rank());
            action.accept(route, seen.size());
        }
    }
}
