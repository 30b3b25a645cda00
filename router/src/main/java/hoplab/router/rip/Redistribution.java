package hoplab.router.rip;

import static java.util.Objects.requireNonNullElse;

import hoplab.Internal;
import hoplab.router.RouterConfig;
import hoplab.router.StaticRoute;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.policy.RouteMap;
import hoplab.router.protocol.ProtocolHost;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange;
import hoplab.router.table.RouteChange.Cause;
import hoplab.router.table.RouteType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Brings the router's connected and static routes into RIP. It subscribes to the routing table. */
@Internal
public final class Redistribution {
    private final ProtocolHost host;
    private final RipProcess process;

    /** The table does not hold the static routes' tags. Only those that have one are here. */
    private final Map<Prefix, List<StaticRoute>> tagged = new HashMap<>();

    private @Nullable RouterConfig indexed;
    private List<Prefix> announced = List.of();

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
        OwnRoute own = inUse == null || inUse.type().isLearned() ? null : fromTable(config, inUse, staticTag);
        return own == null && Rip.sources(config).announced().contains(prefix)
                ? new OwnRoute(Origin.REDISTRIBUTED, 1, OwnRoute.NO_PORT, null, 0)
                : own;
    }

    private static @Nullable OwnRoute fromTable(RouterConfig config, Route inUse, int staticTag) {
        boolean direct = inUse.type().is(RouteType.CONNECTED);
        RipSettings rip = direct ? Rip.settings(config.interfaces().get(inUse.port())) : null;
        RipSources.Rule rule =
                direct ? Rip.sources(config).ofConnected() : Rip.sources(config).ofStatic();
        int metric = rule.metric() == 0 ? inUse.metric() : rule.metric();
        if (rip != null) {
            return metric >= Rip.infinity(config)
                    ? null
                    : new OwnRoute(Origin.CONNECTED, metric, inUse.port(), null, rip.tag());
        }
        if (!(direct
                ? Rip.options(config).redistributeConnected()
                : Rip.options(config).redistributeStatic())) {
            return null;
        }
        RouteMap.Attributes route = new RouteMap.Attributes(inUse.metric(), direct ? 0 : staticTag);
        RouteMap map = rule.map();
        if (map != null) {
            Prefix prefix = inUse.prefix();
            boolean setByMap = map.setsMetric(prefix.network(), prefix.length(), route);
            route = map.apply(prefix.network(), prefix.length(), route);
            metric = setByMap && route != null ? route.metric() : metric;
        }
        if (route == null || metric >= Rip.infinity(config)) {
            return null;
        }
        return inUse.discards()
                ? new OwnRoute(Origin.REDISTRIBUTED, metric, OwnRoute.NO_PORT, null, route.tag())
                : new OwnRoute(Origin.REDISTRIBUTED, metric, inUse.port(), inUse.nextHop(), route.tag());
    }

    /** New settings may change what is advertised, though the table is the same. */
    void reconfigured(long nowMillis) {
        Set<Prefix> withoutRoute = new TreeSet<>(announced);
        announced = Rip.sources(host.config()).announced();
        withoutRoute.addAll(announced);
        withoutRoute.add(Prefix.DEFAULT);
        List<Route> foreign =
                host.table().routes().stream().filter(Redistribution::isForeign).toList();
        foreign.forEach(route -> withoutRoute.remove(route.prefix()));
        withoutRoute.forEach(prefix -> originate(prefix, null, Cause.RECONFIGURED, nowMillis));
        foreign.forEach(route -> originate(route.prefix(), route, Cause.RECONFIGURED, nowMillis));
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
        OwnRoute own = ownRoute(host.config(), prefix, inUse, tag);
        process.setFloating(
                prefix,
                own != null
                        && inUse != null
                        && Rip.ROUTE.isPreferredTo(inUse.type())
                        && ownRoute(host.config(), prefix, null, 0) == null);
        process.originate(prefix, own, cause, nowMillis);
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
            if (each.metric() == route.metric()
                    && each.distance() == route.type().distance()
                    && each.via().equals(requireNonNullElse(route.nextHop(), Ipv4Address.UNSPECIFIED))) {
                return each.tag();
            }
        }
        return 0;
    }
}
