package hoplab.router.rip;

import hoplab.Internal;
import hoplab.router.RouterConfig;
import hoplab.router.StaticRoute;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.ProtocolHost;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange;
import hoplab.router.table.RouteChange.Cause;
import hoplab.router.table.RouteType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Brings the router's connected and static routes into RIP. It subscribes to the routing table. */
@Internal
public final class Redistribution {
    private final ProtocolHost host;
    private final RipProcess process;

    /** The table does not hold the static routes' tags. Only those that have one are here. */
    private final Map<Prefix, List<StaticRoute>> tagged = new HashMap<>();

    private @Nullable RouterConfig indexed;

    Redistribution(ProtocolHost host, RipProcess process) {
        this.host = host;
        this.process = process;
        host.table().subscribe(this::routeChanged);
    }

    /** What the router brings into RIP for a prefix, given the route in use for it, if any. */
    public static @Nullable OwnRoute ownRoute(
            RouterConfig config, Prefix prefix, @Nullable Route inUse, int staticTag) {
        RipOptions options = Rip.options(config);
        if (prefix.length() == 0 && options.defaultMetric() > 0) {
            return new OwnRoute(Origin.DEFAULT, options.defaultMetric(), OwnRoute.NO_PORT, null, 0);
        }
        if (inUse == null || inUse.type().isLearned() || inUse.metric() >= Rip.infinity(config)) {
            return null;
        }
        boolean direct = inUse.type().is(RouteType.CONNECTED);
        RipSettings rip = Rip.settings(config.interfaces().get(inUse.port()));
        if (direct && rip != null) {
            return new OwnRoute(Origin.CONNECTED, inUse.metric(), inUse.port(), null, rip.tag());
        }
        return (direct ? options.redistributeConnected() : options.redistributeStatic())
                ? new OwnRoute(
                        Origin.REDISTRIBUTED, inUse.metric(), inUse.port(), inUse.nextHop(), direct ? 0 : staticTag)
                : null;
    }

    /** New settings may change what is advertised, though the table is the same. */
    void reconfigured(long nowMillis) {
        List<Route> routes = host.table().routes();
        if (routes.isEmpty() || routes.getFirst().prefix().length() > 0 || !isForeign(routes.getFirst())) {
            originate(Prefix.DEFAULT, null, Cause.RECONFIGURED, nowMillis);
        }
        for (Route route : routes) {
            if (isForeign(route)) {
                originate(route.prefix(), route, Cause.RECONFIGURED, nowMillis);
            }
        }
    }

    private void routeChanged(RouteChange change) {
        if (isForeign(change.before()) || isForeign(change.after())) {
            originate(change.prefix(), change.after(), change.cause(), host.nowMillis());
        }
    }

    private static boolean isForeign(@Nullable Route route) {
        return route != null && !route.type().is(Rip.ROUTE);
    }

    private void originate(Prefix prefix, @Nullable Route inUse, Cause cause, long nowMillis) {
        int tag = inUse != null && inUse.type().is(RouteType.STATIC) ? tagOf(inUse) : 0;
        process.originate(prefix, ownRoute(host.config(), prefix, inUse, tag), cause, nowMillis);
    }

    @SuppressWarnings("ReferenceEquality") // Comparing two configurations in full would cost more than the index.
    private int tagOf(Route route) {
        if (indexed != host.config()) {
            indexed = host.config();
            tagged.clear();
            for (StaticRoute each : indexed.staticRoutes()) {
                if (each.tag() != 0) {
                    tagged.computeIfAbsent(each.prefix(), _ -> new ArrayList<>())
                            .add(each);
                }
            }
        }
        for (StaticRoute each : tagged.getOrDefault(route.prefix(), List.of())) {
            if (each.metric() == route.metric() && each.via().equals(route.nextHop())) {
                return each.tag();
            }
        }
        return 0;
    }
}
