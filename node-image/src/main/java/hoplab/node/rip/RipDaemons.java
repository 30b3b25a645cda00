package hoplab.node.rip;

import hoplab.node.peers.DaemonRoutes;
import hoplab.node.peers.DaemonSupport;
import hoplab.node.peers.Suite;
import hoplab.router.ProtocolKey;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import hoplab.router.StaticRoute;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Origin;
import hoplab.router.rip.OwnRoute;
import hoplab.router.rip.Redistribution;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipOptions;
import hoplab.router.rip.RipState;
import hoplab.router.table.Route;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** RIP as FRR and BIRD run it. */
public final class RipDaemons implements DaemonSupport {
    private record Learned(List<RipState.Entry> routes) {}

    private static final ProtocolKey<Learned> LEARNED = new ProtocolKey<>("rip", Learned.class, new Learned(List.of()));

    /** The routes that a daemon has learned by RIP. */
    public static List<RipState.Entry> learned(ProtocolValues learned) {
        return learned.get(LEARNED).routes;
    }

    public static ProtocolValues withLearned(ProtocolValues learned, List<RipState.Entry> routes) {
        return learned.with(LEARNED, new Learned(routes));
    }

    @Override
    public InFrr frr() {
        return new RipInFrr();
    }

    @Override
    public InBird bird() {
        return new RipInBird();
    }

    @Override
    public ProtocolValues addState(
            ProtocolValues snapshot, RouterConfig config, Suite.Table table, long unchangedMillis, long uptimeMillis) {
        Map<Prefix, RipState.Entry> entries = new TreeMap<>();
        learned(table.protocols()).forEach(entry -> entries.put(entry.prefix(), entry));
        addOwn(config, Prefix.DEFAULT, null, entries);
        Rip.sources(config).announced().forEach(prefix -> addOwn(config, prefix, null, entries));
        for (Route route : table.inUse()) {
            if (!route.type().is(Rip.ROUTE)) {
                addOwn(config, route.prefix(), route, entries);
            }
        }
        RipOptions options = Rip.options(config);
        RipState state = new RipState(
                Rip.infinity(config),
                false,
                List.copyOf(entries.values()),
                new RipState.Messages(0, 0, 0, 0),
                options.ecmp(),
                uptimeMillis,
                unchangedMillis,
                List.of());
        return snapshot.with(Rip.STATE, state).with(Rip.OPTIONS, options).with(Rip.SOURCES, Rip.sources(config));
    }

    @Override
    public boolean lags(RouterState state) {
        Map<Prefix, Route> inUse = state.routes().stream().collect(Collectors.toMap(Route::prefix, route -> route));
        RipState rip = Rip.state(state);
        for (RipState.Entry entry : rip.routes()) {
            Route route = inUse.remove(entry.prefix());
            boolean usable = entry.origin() == Origin.LEARNED && entry.metric() < rip.infinity();
            if (route == null ? usable : route.type().is(Rip.ROUTE) && (!usable || route.metric() != entry.metric())) {
                return true;
            }
        }
        return inUse.values().stream().anyMatch(route -> route.type().is(Rip.ROUTE));
    }

    static RipState.Entry entry(Prefix prefix, int metric, int tag, List<RipState.Path> paths) {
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

    private static void addOwn(
            RouterConfig config, Prefix prefix, @Nullable Route route, Map<Prefix, RipState.Entry> entries) {
        int tag = DaemonRoutes.declared(config, prefix, route == null ? null : route.nextHop())
                .map(StaticRoute::tag)
                .orElse(0);
        OwnRoute own = Redistribution.ownRoute(config, prefix, route, tag);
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
