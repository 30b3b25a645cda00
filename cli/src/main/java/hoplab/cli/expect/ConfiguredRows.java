package hoplab.cli.expect;

import hoplab.node.api.TableRow;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.StaticRoute;
import hoplab.router.net.Prefix;
import hoplab.router.table.RouteType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The routes that a router has without any protocol. */
final class ConfiguredRows {
    private ConfiguredRows() {}

    /** Each route overwrites those that it is preferred to. */
    static Map<Prefix, TableRow> of(RouterConfig config) {
        Map<Prefix, TableRow> rows = new TreeMap<>();
        List<StaticRoute> worstFirst = new ArrayList<>(config.staticRoutes());
        worstFirst.sort(Comparator.comparingInt(StaticRoute::metric).reversed());
        for (StaticRoute route : worstFirst) {
            String exit = config.interfaces()
                    .get(config.portTowards(route.via()).orElseThrow())
                    .name();
            rows.put(
                    route.prefix(),
                    new TableRow(
                            route.prefix(),
                            route.metric(),
                            List.of(route.via()),
                            List.of(exit),
                            RouteType.STATIC.label()));
        }
        for (InterfaceConfig each : config.interfaces()) {
            Prefix subnet = each.address().subnet();
            rows.put(
                    subnet,
                    new TableRow(subnet, each.cost(), List.of(), List.of(each.name()), RouteType.CONNECTED.label()));
        }
        return rows;
    }
}
