package hoplab.node.peers;

import hoplab.Internal;
import hoplab.router.InterfaceConfig;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import hoplab.router.net.Prefix;
import hoplab.router.table.Route;
import hoplab.router.table.RouteType;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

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
        ProtocolValues protocols = ProtocolValues.NONE;
        for (DaemonSupport protocol : DaemonSupport.all()) {
            protocols = protocol.addState(protocols, config, table, unchangedMillis, uptimeMillis);
        }
        return new RouterState(
                revision,
                config.interfaces().stream()
                        .map(each -> new RouterState.PortState(each, isUp.test(each), 0, 0))
                        .toList(),
                table.inUse().stream()
                        .sorted(Comparator.comparing(Route::prefix))
                        .toList(),
                List.of(),
                0,
                Map.of(),
                protocols);
    }

    /** Whether the daemon has yet to notice a link, or to put a learned route to use. */
    public static boolean lags(RouterState state) {
        Map<Prefix, Route> inUse = state.routes().stream().collect(Collectors.toMap(Route::prefix, route -> route));
        for (RouterState.PortState port : state.ports()) {
            Route route = inUse.get(port.config().address().subnet());
            if (port.config().address().isAssigned()
                    && port.up() != (route != null && route.type().is(RouteType.CONNECTED))) {
                return true;
            }
        }
        return DaemonSupport.all().stream().anyMatch(protocol -> protocol.lags(state));
    }
}
