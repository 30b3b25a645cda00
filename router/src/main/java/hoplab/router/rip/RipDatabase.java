package hoplab.router.rip;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.net.PrefixMap;
import hoplab.router.table.RouteChange.Cause;
import hoplab.router.table.RoutingTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stores RIP's route to each prefix, knows which have changed, and keeps the routing table in step. */
final class RipDatabase {
    static final int MAX_ROUTES = RipState.MAX_ROUTES;
    private static final Comparator<RipRoute> BY_PREFIX = (a, b) -> a.prefix().compareTo(b.prefix());

    private final PrefixMap<RipRoute> routes = new PrefixMap<>();
    private final RoutingTable table;
    private final int infinity;

    /** The routes that changed after {@code forgottenRevision}, each once. */
    private final List<RipRoute> changed = new ArrayList<>();

    private @Nullable List<RipRoute> sorted;
    private long revision;
    private long forgottenRevision;

    RipDatabase(RoutingTable table, int infinity) {
        this.table = table;
        this.infinity = infinity;
    }

    int infinity() {
        return infinity;
    }

    long revision() {
        return revision;
    }

    boolean isFull() {
        return routes.size() >= MAX_ROUTES;
    }

    @Nullable
    RipRoute find(int network, int length) {
        return routes.get(network, length);
    }

    /** Sorted by prefix. The list stays as it is when routes come and go. */
    List<RipRoute> all() {
        if (sorted == null) {
            sorted = routes.sorted();
        }
        return sorted;
    }

    /** The routes that changed since {@link #forgetChanges} and after a revision, sorted by prefix. */
    List<RipRoute> changedAfter(long known) {
        changed.removeIf(route -> route.revision == 0);
        changed.sort(BY_PREFIX);
        return known <= forgottenRevision
                ? changed
                : changed.stream().filter(route -> route.revision > known).toList();
    }

    void forgetChanges() {
        changed.clear();
        forgottenRevision = revision;
    }

    RipRoute add(Prefix prefix) {
        RipRoute route = new RipRoute(prefix);
        routes.put(route);
        sorted = null;
        return route;
    }

    void remove(RipRoute route, Cause cause) {
        routes.remove(route.prefix());
        route.revision = 0;
        sorted = null;
        table.withdraw(route.prefix(), Rip.ROUTE, cause);
    }

    /** Call this after each change of a route. {@code sender} is whose word caused it, if anyone's. */
    void publish(RipRoute route, @Nullable Ipv4Address sender, Cause cause) {
        if (route.revision <= forgottenRevision) {
            changed.add(route);
        }
        route.revision = ++revision;
        if (route.origin == Origin.LEARNED && route.metric < infinity) {
            table.offer(route.asRoute(sender), cause);
        } else {
            table.withdraw(route.prefix(), Rip.ROUTE, cause);
        }
    }
}
