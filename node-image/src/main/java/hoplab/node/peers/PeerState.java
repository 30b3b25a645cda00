package hoplab.node.peers;

import hoplab.Internal;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import hoplab.router.StaticRoute;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Origin;
import hoplab.router.rip.OwnRoute;
import hoplab.router.rip.RipState;
import hoplab.router.table.Route;
import hoplab.router.table.RouteSource;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives a daemon's table the shape of our own router's snapshot. */
public final class PeerState {
    private PeerState() {}

    public static RouterState of(
            RouterConfig config,
            Suite.Table table,
            Predicate<InterfaceConfig> isUp,
            long revision,
            long unchangedMillis) {
        return of(config, table, isUp, revision, unchangedMillis, 0);
    }

    /** {@code uptimeMillis} counts from the daemons' latest start; 0 is unknown. */
    @Internal
    public static RouterState of(
            RouterConfig config,
            Suite.Table table,
            Predicate<InterfaceConfig> isUp,
            long revision,
            long unchangedMillis,
            long uptimeMillis) {
        Map<Prefix, RipState.Entry> entries = new TreeMap<>();
        table.learned().forEach(entry -> entries.put(entry.prefix(), entry));
        addOwn(config, Prefix.DEFAULT, null, entries);
        for (Route route : table.inUse()) {
            if (route.source() != RouteSource.RIP) {
                addOwn(config, route.prefix(), route, entries);
            }
        }
        RipState rip = new RipState(
                config.infinity(),
                false,
                List.copyOf(entries.values()),
                new RipState.Messages(0, 0, 0, 0),
                config.options().ecmp(),
                uptimeMillis,
                unchangedMillis,
                List.of());
        return new RouterState(
                revision,
                config.interfaces().stream()
                        .map(each -> new RouterState.PortState(each, isUp.test(each), 0, 0))
                        .toList(),
                table.inUse().stream()
                        .sorted(Comparator.comparing(Route::prefix))
                        .toList(),
                rip,
                List.of(),
                0,
                Map.of(),
                config.options());
    }

    /** Whether the daemon has yet to notice a link, or to put a learned route to use. */
    public static boolean lags(RouterState state) {
        Map<Prefix, Route> inUse = state.routes().stream().collect(Collectors.toMap(Route::prefix, route -> route));
        for (RouterState.PortState port : state.ports()) {
            Route route = inUse.get(port.config().address().subnet());
            if (port.up() != (route != null && route.source() == RouteSource.CONNECTED)) {
                return true;
            }
        }
        for (RipState.Entry entry : state.rip().routes()) {
            Route route = inUse.remove(entry.prefix());
            boolean usable = entry.origin() == Origin.LEARNED
                    && entry.metric() < state.rip().infinity();
            if (route == null
                    ? usable
                    : route.source() == RouteSource.RIP && (!usable || route.metric() != entry.metric())) {
                return true;
            }
        }
        return inUse.values().stream().anyMatch(route -> route.source() == RouteSource.RIP);
    }

    private static void addOwn(
            RouterConfig config, Prefix prefix, @Nullable Route route, Map<Prefix, RipState.Entry> entries) {
        int tag = DaemonRoutes.declared(config, prefix, route == null ? null : route.nextHop())
                .map(StaticRoute::tag)
                .orElse(0);
        OwnRoute own = config.ownRoute(prefix, route, tag);
        if (own != null) {
            entries.put(
                    prefix,
                    new RipState.Entry(
                            prefix,
                            own.metric(),
                            own.port(),
                            null,
                            own.nextHop(),
                            own.tag(),
                            RipState.Entry.NO_TIMER,
                            own.origin(),
                            0,
                            List.of()));
        }
    }
}
