package hoplab.router.rip;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.net.PrefixMap;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange.Cause;
import hoplab.router.table.RouteSource;
import hoplab.router.table.RoutingTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The best route that RIP knows to each prefix, with its timers (3.8, 3.9.2). */
final class RipDatabase {
    private static final Comparator<RipRoute> BY_PREFIX = (a, b) -> a.prefix().compareTo(b.prefix());

    private final PrefixMap<RipRoute> routes = new PrefixMap<>();
    private final RoutingTable table;
    private final IntFunction<RipSettings> settingsOfPort;
    private final int infinity;
    /** The routes that changed after {@code forgottenRevision}, each once. */
    private final List<RipRoute> changed = new ArrayList<>();

    private @Nullable List<RipRoute> sorted;
    private long revision;
    private long forgottenRevision;
    private long nextSweepMillis = RipInterface.NEVER;

    RipDatabase(RoutingTable table, IntFunction<RipSettings> settingsOfPort, int infinity) {
        this.table = table;
        this.settingsOfPort = settingsOfPort;
        this.infinity = infinity;
    }

    int infinity() {
        return infinity;
    }

    long revision() {
        return revision;
    }

    @Nullable
    RipRoute find(int network, int length) {
        return routes.get(network, length);
    }

    List<RipRoute> all() {
        if (sorted == null) {
            sorted = routes.sorted();
        }
        return sorted;
    }

    /** The routes that changed since {@link #forgetChanges}, sorted by prefix. */
    List<RipRoute> changed() {
        changed.sort(BY_PREFIX);
        return changed;
    }

    void forgetChanges() {
        changed.clear();
        forgottenRevision = revision;
    }

    void interfaceUp(RipInterface link) {
        Prefix subnet = link.port.subnet();
        RipRoute route = routes.get(subnet);
        if (route == null) {
            route = add(subnet);
        }
        route.metric = link.cost;
        route.port = link.port.index();
        route.learnedFrom = RipRoute.SELF;
        route.nextHop = RipRoute.SELF;
        route.tag = 0;
        route.deadlineMillis = RipInterface.NEVER;
        markChanged(route);
        table.withdraw(subnet, RouteSource.RIP, Cause.INTERFACE_UP);
    }

    void interfaceDown(RipInterface link, long nowMillis) {
        for (RipRoute route : all()) {
            if (route.port == link.port.index() && route.metric < infinity) {
                kill(route, Cause.INTERFACE_DOWN, nowMillis);
            }
        }
    }

    /** Weighs one valid entry of a response, in the steps of 3.9.2. */
    void consider(Offer offer, long nowMillis) {
        RipRoute route = routes.get(offer.network, offer.length);
        boolean usable = offer.metric < infinity;
        if (route == null || route.metric >= infinity) {
            // More bad news does not restart garbage collection; good news ends it.
            if (usable) {
                adopt(
                        route == null ? add(new Prefix(offer.network, offer.length)) : route,
                        offer,
                        Cause.ADVERTISED,
                        nowMillis);
            }
        } else if (route.learnedFrom == offer.sender.bits() && route.port == offer.link.port.index()) {
            if (!usable) {
                kill(route, Cause.WITHDRAWN, nowMillis);
            } else if (offer.metric != route.metric || offer.nextHop != route.nextHop || offer.tag != route.tag) {
                adopt(route, offer, Cause.REVISED, nowMillis);
            } else {
                setDeadline(route, nowMillis + offer.link.settings.timeoutMillis());
            }
        } else if (!route.isConnected()) {
            if (offer.metric < route.metric) {
                adopt(route, offer, Cause.ADVERTISED, nowMillis);
            } else if (offer.metric == route.metric && isHalfwayToTimeout(route, nowMillis)) {
                adopt(route, offer, Cause.FRESHER, nowMillis);
            }
        }
    }

    long nextWakeMillis() {
        return nextSweepMillis;
    }

    void advance(long nowMillis) {
        if (nowMillis < nextSweepMillis) {
            return;
        }
        nextSweepMillis = RipInterface.NEVER;
        for (RipRoute route : all()) {
            if (nowMillis < route.deadlineMillis) {
                setDeadline(route, route.deadlineMillis);
            } else if (route.metric < infinity) {
                kill(route, Cause.TIMED_OUT, nowMillis);
            } else {
                routes.remove(route.prefix());
                sorted = null;
            }
        }
        changed.removeIf(route -> routes.get(route.prefix()) == null);
    }

    private boolean isHalfwayToTimeout(RipRoute route, long nowMillis) {
        return (route.deadlineMillis - nowMillis) * 2
                <= settingsOfPort.apply(route.port).timeoutMillis();
    }

    private RipRoute add(Prefix prefix) {
        RipRoute route = new RipRoute(prefix);
        routes.put(route);
        sorted = null;
        return route;
    }

    private void adopt(RipRoute route, Offer offer, Cause cause, long nowMillis) {
        route.metric = offer.metric;
        route.port = offer.link.port.index();
        route.learnedFrom = offer.sender.bits();
        route.nextHop = offer.nextHop;
        route.tag = offer.tag;
        setDeadline(route, nowMillis + offer.link.settings.timeoutMillis());
        markChanged(route);
        Ipv4Address nextHop = offer.nextHop == offer.sender.bits() ? offer.sender : new Ipv4Address(offer.nextHop);
        table.offer(new Route(route.prefix(), route.metric, nextHop, route.port, RouteSource.RIP), cause);
    }

    /** Starts the deletion process of 3.8. */
    private void kill(RipRoute route, Cause cause, long nowMillis) {
        route.metric = infinity;
        setDeadline(route, nowMillis + settingsOfPort.apply(route.port).garbageMillis());
        markChanged(route);
        table.withdraw(route.prefix(), RouteSource.RIP, cause);
    }

    private void markChanged(RipRoute route) {
        if (route.revision <= forgottenRevision) {
            changed.add(route);
        }
        route.revision = ++revision;
    }

    private void setDeadline(RipRoute route, long deadlineMillis) {
        route.deadlineMillis = deadlineMillis;
        nextSweepMillis = Math.min(nextSweepMillis, deadlineMillis);
    }
}
