package hoplab.router.table;

import hoplab.router.net.Prefix;
import hoplab.router.net.PrefixMap;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds at most one route from each source for a prefix, and forwards by the preferred one. */
public final class RoutingTable {
    private final PrefixMap<Route> inUse = new PrefixMap<>();
    private final Map<RouteSource, PrefixMap<Route>> reserves = new EnumMap<>(RouteSource.class);
    private final Consumer<RouteChange> observer;
    private @Nullable List<Route> sorted;
    private long revision;

    public RoutingTable(Consumer<RouteChange> observer) {
        this.observer = observer;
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
        if (current != null && current.source().isPreferredTo(route.source())) {
            reserve(route);
            return;
        }
        if (current != null && current.source() != route.source()) {
            reserve(current);
        }
        if (current == null || !route.hasPathOf(current)) {
            inUse.put(route);
            announce(new RouteChange(route.prefix(), current, route, cause));
        }
    }

    public void withdraw(Prefix prefix, RouteSource source, RouteChange.Cause cause) {
        Route current = inUse.get(prefix);
        if (current == null || current.source() != source) {
            dropReserve(prefix, source);
            return;
        }
        Route successor = bestReserve(prefix);
        if (successor == null) {
            inUse.remove(prefix);
        } else {
            dropReserve(prefix, successor.source());
            inUse.put(successor);
        }
        announce(new RouteChange(prefix, current, successor, cause));
    }

    private void reserve(Route route) {
        reserves.computeIfAbsent(route.source(), _ -> new PrefixMap<>()).put(route);
    }

    private void dropReserve(Prefix prefix, RouteSource source) {
        PrefixMap<Route> routes = reserves.get(source);
        if (routes != null) {
            routes.remove(prefix);
        }
    }

    private @Nullable Route bestReserve(Prefix prefix) {
        Route best = null;
        for (PrefixMap<Route> routes : reserves.values()) {
            Route candidate = routes.get(prefix);
            if (candidate != null && (best == null || candidate.source().isPreferredTo(best.source()))) {
                best = candidate;
            }
        }
        return best;
    }

    private void announce(RouteChange change) {
        revision++;
        sorted = null;
        observer.accept(change);
    }
}
