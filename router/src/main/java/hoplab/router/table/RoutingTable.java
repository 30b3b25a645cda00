package hoplab.router.table;

import hoplab.Internal;
import hoplab.router.net.Prefix;
import hoplab.router.net.PrefixMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds at most one route from each source for a prefix, and forwards by the preferred one. */
public final class RoutingTable {
    private final PrefixMap<Route> inUse = new PrefixMap<>();
    private final Map<String, PrefixMap<Route>> reserves = new HashMap<>();
    private final List<Consumer<RouteChange>> subscribers = new ArrayList<>(2);
    private final List<Consumer<Route>> reserveWatchers = new ArrayList<>(0);
    private @Nullable List<Route> sorted;
    private long revision;
    private final Queue<RouteChange> unannounced = new ArrayDeque<>(1);
    private boolean announcing;

    public RoutingTable(Consumer<RouteChange> observer) {
        // A new tag matters only to the protocols that redistribute the route.
        subscribers.add(change -> {
            if (change.before() == null
                    || change.after() == null
                    || !change.after().hasPathOf(change.before())) {
                observer.accept(change);
            }
        });
    }

    /** The subscriber hears of each change once it is complete, so it may offer and withdraw routes itself. */
    @Internal
    public void subscribe(Consumer<RouteChange> subscriber) {
        subscribers.add(subscriber);
    }

    /** The watcher hears of each route that becomes a reserve, or stops being one. It must not change the table. */
    @Internal
    public void watchReserves(Consumer<Route> watcher) {
        reserveWatchers.add(watcher);
    }

    /** The route in use for exactly this prefix. */
    @Internal
    public @Nullable Route get(Prefix prefix) {
        return inUse.get(prefix);
    }

    /** The route that would be in use for the prefix if these sources gave none. */
    @Internal
    public @Nullable Route bestBesides(Prefix prefix, List<RouteType> leftOut) {
        Route route = inUse.get(prefix);
        return route == null || !leftOut.contains(route.type()) ? route : bestReserve(prefix, leftOut);
    }

    public @Nullable Route longestMatch(int address) {
        return inUse.longestMatch(address);
    }

    /** The routes in use, sorted by prefix. */
    public List<Route> routes() {
        if (sorted == null) {
            sorted = Collections.unmodifiableList(inUse.sorted());
        }
        return sorted;
    }

    /** Grows with every change. */
    public long revision() {
        return revision;
    }

    /** Adds the route, or replaces the one that its source gave before. */
    public void offer(Route route, RouteChange.Cause cause) {
        Route current = inUse.get(route.prefix());
        if (current != null
                && !current.type().is(route.type())
                && current.type().isPreferredTo(route.type())) {
            reserve(route);
            return;
        }
        if (current != null && !current.type().is(route.type())) {
            dropReserve(route.prefix(), route.type());
            reserve(current);
        } else if (current != null && current.type().distance() < route.type().distance()) {
            // With its higher distance, the route competes with the others again.
            reserve(route);
            replace(current, cause);
            return;
        }
        if (current == null || !route.hasPathOf(current)) {
            inUse.put(route);
            announce(new RouteChange(route.prefix(), current, route, cause));
        } else if (route.tag() != current.tag()) {
            inUse.put(route);
            announce(new RouteChange(route.prefix(), current, route, cause));
        }
    }

    @Internal
    public void withdraw(Prefix prefix, RouteType type, RouteChange.Cause cause) {
        Route current = inUse.get(prefix);
        if (current == null || !current.type().is(type)) {
            dropReserve(prefix, type);
        } else {
            replace(current, cause);
        }
    }

    /** @deprecated give a {@link RouteType} */
    @Deprecated
    public void withdraw(Prefix prefix, RouteSource source, RouteChange.Cause cause) {
        withdraw(prefix, source.type(), cause);
    }

    /** Puts the best reserve, if there is one, in the place of the route in use. */
    private void replace(Route current, RouteChange.Cause cause) {
        Prefix prefix = current.prefix();
        Route successor = bestReserve(prefix, List.of());
        if (successor == null) {
            inUse.remove(prefix);
        } else {
            dropReserve(prefix, successor.type());
            inUse.put(successor);
        }
        announce(new RouteChange(prefix, current, successor, cause));
    }

    private void reserve(Route route) {
        reserves.computeIfAbsent(route.type().label(), _ -> new PrefixMap<>()).put(route);
        reserveWatchers.forEach(watcher -> watcher.accept(route));
    }

    private void dropReserve(Prefix prefix, RouteType type) {
        PrefixMap<Route> routes = reserves.get(type.label());
        Route old = routes == null ? null : routes.get(prefix);
        if (routes != null && old != null) {
            routes.remove(prefix);
            reserveWatchers.forEach(watcher -> watcher.accept(old));
        }
    }

    private @Nullable Route bestReserve(Prefix prefix, List<RouteType> leftOut) {
        Route best = null;
        for (PrefixMap<Route> routes : reserves.values()) {
            Route candidate = routes.get(prefix);
            if (candidate != null
                    && !leftOut.contains(candidate.type())
                    && (best == null || candidate.type().isPreferredTo(best.type()))) {
                best = candidate;
            }
        }
        return best;
    }

    private void announce(RouteChange change) {
        revision++;
        sorted = null;

        // A change that a subscriber makes waits its turn, so that all subscribers hear of the changes in order.
        if (announcing) {
            unannounced.add(change);
            return;
        }
        announcing = true;
        try {
            for (RouteChange next = change; next != null; next = unannounced.poll()) {
                for (int i = 0; i < subscribers.size(); i++) {
                    subscribers.get(i).accept(next);
                }
            }
        } finally {
            announcing = false;
        }
    }
}
