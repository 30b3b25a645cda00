package hoplab.router.pim;

import hoplab.router.net.Ipv4Address;
import hoplab.router.table.Route;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The way back to the root of a tree, by the unicast table.
 *
 * @param link null with no route, or with one that leaves by an interface without PIM in this mode
 * @param nextHop the root itself where it is on the link
 */
record ReversePath(
        @Nullable PimInterface link, int nextHop, boolean isConnected, int preference, int metric, int maskLength) {
    static final ReversePath NONE = new ReversePath(null, 0, false, 0, 0, 0);

    /** Of equal paths it takes the first that leads to a PIM neighbour, as FRR does. */
    static ReversePath to(int root, PimMode mode, PimProcess process) {
        Route route = process.host.table().longestMatch(root);
        if (route == null || route.discards() || process.host.stack().isOwnAddress(root)) {
            return NONE;
        }
        boolean isConnected = route.nextHop() == null;
        ReversePath first = NONE;
        for (Route.Path path :
                isConnected ? List.of(new Route.Path(new Ipv4Address(root), route.port())) : route.paths()) {
            PimInterface link = process.link(path.port());
            if (link != null && link.mode == mode) {
                ReversePath found = new ReversePath(
                        link,
                        path.nextHop().bits(),
                        isConnected,
                        route.type().distance(),
                        isConnected ? 0 : route.metric(),
                        route.prefix().length());
                if (found.neighbour() != null) {
                    return found;
                }
                first = first.link == null ? found : first;
            }
        }
        return first;
    }

    @Nullable
    PimNeighbour neighbour() {
        return link == null ? null : link.neighbour(nextHop);
    }

    boolean isOver(PimInterface other) {
        return other.equals(link);
    }

    /** What this router asserts with on another link. */
    AssertMetric claim(boolean sharedTree, PimInterface on) {
        return new AssertMetric(sharedTree, preference, metric, on.port.address());
    }
}
