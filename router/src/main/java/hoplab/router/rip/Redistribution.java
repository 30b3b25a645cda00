package hoplab.router.rip;

import hoplab.Internal;
import hoplab.router.RouterConfig;
import hoplab.router.net.Prefix;
import hoplab.router.policy.RouteMap;
import hoplab.router.protocol.ProtocolHost;
import hoplab.router.protocol.Protocols;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange;
import hoplab.router.table.RouteChange.Cause;
import hoplab.router.table.RouteType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Brings the router's other routes into RIP. It subscribes to the routing table. */
@Internal
public final class Redistribution {
    private final ProtocolHost host;
    private final RipProcess process;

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
        OwnRoute own = inUse == null
                ? null
                : inUse.type().isLearned() ? fromProtocol(config, inUse) : fromTable(config, inUse, staticTag);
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
        return redistributed(config, inUse, rule, metric, direct ? 0 : staticTag);
    }

    private static @Nullable OwnRoute fromProtocol(RouterConfig config, Route inUse) {
        Map<String, RipSources.Rule> rules = Rip.sources(config).learned();
        RipSources.Rule rule = rules.isEmpty()
                ? null
                : Protocols.ofSource(inUse.type().label())
                        .map(source -> rules.get(source.name()))
                        .orElse(null);
        // The discard route of an address range is not a route that was learned. A tag has 16 bits in RIP.
        return rule == null || inUse.discards()
                ? null
                : redistributed(
                        config, inUse, rule, Math.max(1, rule.metric()), inUse.tag() >>> 16 == 0 ? inUse.tag() : 0);
    }

    private static @Nullable OwnRoute redistributed(
            RouterConfig config, Route inUse, RipSources.Rule rule, int usualMetric, int tag) {
        RouteMap.Attributes route = RouteMap.redistribute(
                rule.map(), inUse.prefix(), RouteMap.Attributes.of(inUse.metric(), tag, inUse.nextHop()), usualMetric);
        if (route == null || route.metric() >= Rip.infinity(config)) {
            return null;
        }
        return inUse.discards() || inUse.type().isLearned()
                ? new OwnRoute(Origin.REDISTRIBUTED, route.metric(), OwnRoute.NO_PORT, null, route.tag())
                : new OwnRoute(Origin.REDISTRIBUTED, route.metric(), inUse.port(), inUse.nextHop(), route.tag());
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
        int tag = inUse == null ? 0 : inUse.tag();
        OwnRoute own = ownRoute(host.config(), prefix, inUse, tag);
        process.setFloating(
                prefix,
                own != null
                        && inUse != null
                        && Rip.ROUTE.isPreferredTo(inUse.type())
                        && ownRoute(host.config(), prefix, null, 0) == null);
        process.originate(prefix, own, cause, nowMillis);
    }
}
