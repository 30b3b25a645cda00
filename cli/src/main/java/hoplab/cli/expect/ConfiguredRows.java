package hoplab.cli.expect;

import hoplab.node.api.TableRow;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.StaticRoute;
import hoplab.router.net.Prefix;
import hoplab.router.table.RouteType;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The routes that a router has without any protocol. All its interfaces and static routes must be usable. */
final class ConfiguredRows {
    private ConfiguredRows() {}

    static Map<Prefix, TableRow> of(RouterConfig config) {
        Map<Prefix, TableRow> rows = new TreeMap<>();
        bestStatic(config)
                .forEach((prefix, routes) -> rows.put(
                        prefix,
                        new TableRow(
                                prefix,
                                routes.getFirst().metric(),
                                routes.stream()
                                        .filter(route -> route.hasNextHop() || route.discards())
                                        .map(StaticRoute::via)
                                        .toList(),
                                routes.stream()
                                        .map(route -> config.interfaceName(
                                                config.portOf(route).orElseThrow()))
                                        .toList(),
                                RouteType.STATIC.label())));
        for (InterfaceConfig each : config.interfaces()) {
            Prefix subnet = each.address().subnet();
            rows.put(
                    subnet,
                    new TableRow(subnet, each.cost(), List.of(), List.of(each.name()), RouteType.CONNECTED.label()));
        }
        return rows;
    }

    /** For each prefix, the routes of its best rank, as a table lists them. Those with next hops share the traffic, and else the first is used. */
    static Map<Prefix, List<StaticRoute>> bestStatic(RouterConfig config) {
        Map<Prefix, List<StaticRoute>> byPrefix =
                new HashMap<>(config.staticRoutes().stream().collect(Collectors.groupingBy(StaticRoute::prefix)));
        byPrefix.replaceAll((_, routes) -> {
            StaticRoute best = routes.stream()
                    .min(Comparator.comparingInt(StaticRoute::rank))
                    .orElseThrow();
            Map<String, StaticRoute> sharing = new TreeMap<>();
            routes.stream()
                    .filter(route -> route.rank() == best.rank() && route.hasNextHop())
                    .forEach(route -> sharing.putIfAbsent(route.via() + " " + config.portOf(route), route));
            return sharing.isEmpty() ? List.of(best) : List.copyOf(sharing.values());
        });
        return byPrefix;
    }
}
