package hoplab.cli.expect;

import hoplab.node.api.TableRow;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.RouterOptions;
import hoplab.router.StaticRoute;
import hoplab.router.net.Prefix;
import hoplab.router.table.RouteSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The routes that a router has without RIP, and which of them it gives to RIP. */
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
                            RouteSource.STATIC.label()));
        }
        for (InterfaceConfig each : config.interfaces()) {
            Prefix subnet = each.address().subnet();
            rows.put(
                    subnet,
                    new TableRow(subnet, each.cost(), List.of(), List.of(each.name()), RouteSource.CONNECTED.label()));
        }
        return rows;
    }

    static Map<Prefix, RipGraph.Source> sources(int router, RouterConfig config, Map<Prefix, TableRow> rows) {
        RouterOptions options = config.options();
        Set<String> withRip = config.interfaces().stream()
                .filter(each -> each.rip() != null)
                .map(InterfaceConfig::name)
                .collect(Collectors.toSet());
        Map<Prefix, RipGraph.Source> sources = new HashMap<>();
        for (TableRow row : rows.values()) {
            String exit = row.interfaces().getFirst();
            boolean direct = row.nextHops().isEmpty();
            if (direct && withRip.contains(exit)) {
                sources.put(row.prefix(), new RipGraph.Source(router, row.metric(), exit, null, null));
            } else if (row.metric() < config.infinity()
                    && (direct ? options.redistributeConnected() : options.redistributeStatic())) {
                sources.put(
                        row.prefix(),
                        new RipGraph.Source(
                                router,
                                row.metric(),
                                null,
                                exit,
                                direct ? null : row.nextHops().getFirst()));
            }
        }
        if (options.defaultMetric() > 0) {
            sources.put(Prefix.DEFAULT, new RipGraph.Source(router, options.defaultMetric(), null, null, null));
        }
        return sources;
    }
}
