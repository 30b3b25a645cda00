package hoplab.router.rip;

import hoplab.router.net.Prefix;
import hoplab.router.net.PrefixMap;
import hoplab.router.table.RouteChange.Cause;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** How routes end: timeouts, garbage collection (3.8), hold-down, and the loss of an interface. One timer sweeps all. */
final class RouteLifetimes {
    /** Until this time, offers worse than the metric that was lost are ignored: they may be its own echo. */
    record HoldDown(Prefix prefix, int lostMetric, long untilMillis) implements PrefixMap.Keyed {}

    private final RipDatabase database;
    private final List<RipInterface> links;
    private final PrefixMap<HoldDown> holdDowns = new PrefixMap<>();
    private long nextSweepMillis = RipInterface.NEVER;

    RouteLifetimes(RipDatabase database, List<RipInterface> links) {
        this.database = database;
        this.links = links;
    }

    @Nullable
    HoldDown holdDown(RipRoute route, long nowMillis) {
        HoldDown hold = route.metric < database.infinity() ? null : holdDowns.get(route.prefix());
        return hold != null && nowMillis < hold.untilMillis ? hold : null;
    }

    /** The deadline for a route that has just been heard on the link. */
    long timeoutOn(RipInterface link, long nowMillis) {
        return watch(nowMillis + link.settings.timeoutMillis());
    }

    /** Gives up the main path: an equal one takes over, or the deletion process of 3.8 starts. */
    void losePath(RipRoute route, Cause cause, long nowMillis) {
        if (route.equalPaths.isEmpty()) {
            RipSettings timers = timersOf(route);
            if (timers.holdDownMillis() > 0) {
                holdDowns.put(new HoldDown(route.prefix(), route.metric, nowMillis + timers.holdDownMillis()));
            }
            route.metric = database.infinity();
            route.deadlineMillis = watch(nowMillis + Math.max(timers.garbageMillis(), timers.holdDownMillis()));
        } else {
            route.promoteEqualPath();
        }
        database.publish(route, null, cause);
    }

    /** Ends the learned paths through a port, of the routes that the test picks. */
    void loseAll(int port, Predicate<RipRoute> picked, Cause cause, long nowMillis) {
        for (RipRoute route : database.all()) {
            if (!isLearnedAndUsable(route) || !route.leavesBy(port) || !picked.test(route)) {
                continue;
            }
            route.dropEqualPaths(path -> path.port() == port);
            if (route.port == port) {
                losePath(route, cause, nowMillis);
            } else {
                database.publish(route, null, cause);
            }
        }
    }

    /** Moves the running timers of a link's routes, as if its new settings had been there all along. */
    void retime(RipInterface link, RipSettings old) {
        int port = link.port.index();
        long timeoutShift = link.settings.timeoutMillis() - old.timeoutMillis();
        long holdShift = link.settings.holdDownMillis() - old.holdDownMillis();
        long deletionShift = Math.max(link.settings.garbageMillis(), link.settings.holdDownMillis())
                - Math.max(old.garbageMillis(), old.holdDownMillis());
        for (RipRoute route : database.all()) {
            if (route.port == port && route.deadlineMillis != RipInterface.NEVER) {
                route.deadlineMillis = watch(
                        route.deadlineMillis + (route.metric < database.infinity() ? timeoutShift : deletionShift));
                HoldDown hold = holdDowns.get(route.prefix());
                if (hold != null) {
                    holdDowns.put(new HoldDown(hold.prefix, hold.lostMetric, hold.untilMillis + holdShift));
                }
            }
            if (!route.equalPaths.isEmpty()) {
                route.equalPaths = route.equalPaths.stream()
                        .map(path -> path.port() != port
                                ? path
                                : new RipRoute.EqualPath(
                                        port,
                                        path.learnedFrom(),
                                        path.nextHop(),
                                        path.tag(),
                                        watch(path.deadlineMillis() + timeoutShift)))
                        .toList();
            }
        }
    }

    /** Forgets the learned routes at once, and tells nobody. */
    void clear() {
        for (RipRoute route : database.all()) {
            if (route.origin == Origin.LEARNED) {
                delete(route, Cause.CLEARED);
            }
        }
    }

    boolean isLearnedAndUsable(RipRoute route) {
        return route.origin == Origin.LEARNED && route.metric < database.infinity();
    }

    long nextWakeMillis() {
        return nextSweepMillis;
    }

    void advance(long nowMillis) {
        if (nowMillis < nextSweepMillis) {
            return;
        }
        nextSweepMillis = RipInterface.NEVER;
        for (RipRoute route : database.all()) {
            boolean thinned = route.dropEqualPaths(path -> path.deadlineMillis() <= nowMillis);
            if (route.deadlineMillis <= nowMillis && route.metric >= database.infinity()) {
                delete(route, Cause.TIMED_OUT);
                continue;
            }
            if (route.deadlineMillis <= nowMillis) {
                losePath(route, Cause.TIMED_OUT, nowMillis);
            } else if (thinned) {
                database.publish(route, null, Cause.TIMED_OUT);
            }
            watch(route.deadlineMillis);
            route.equalPaths.forEach(path -> watch(path.deadlineMillis()));
        }
    }

    private void delete(RipRoute route, Cause cause) {
        database.remove(route, cause);
        holdDowns.remove(route.prefix());
    }

    /** Those of its interface; for a route that has none with RIP, those of the interface that remembers longest. */
    private RipSettings timersOf(RipRoute route) {
        if (route.port != OwnRoute.NO_PORT && links.get(route.port).enabled) {
            return links.get(route.port).settings;
        }
        return links.stream()
                .filter(link -> link.enabled)
                .map(link -> link.settings)
                .max(Comparator.comparingLong(RipSettings::garbageMillis))
                .orElse(RipSettings.DEFAULTS);
    }

    private long watch(long deadlineMillis) {
        nextSweepMillis = Math.min(nextSweepMillis, deadlineMillis);
        return deadlineMillis;
    }
}
