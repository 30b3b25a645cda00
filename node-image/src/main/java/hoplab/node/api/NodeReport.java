package hoplab.node.api;

import hoplab.router.RouterState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node's state.
 *
 * @param busy whether an interface is on its way up, or frames wait to be sent
 * @param linksDown the names of the interfaces that are down or unplugged
 * @param router null for a host, and where it was not asked for
 */
public record NodeReport(
        String node,
        boolean busy,
        List<String> linksDown,
        List<String> linksUnplugged,
        @Nullable RouterState router) {
    /** How much a report holds. */
    public enum Detail {
        LINKS,
        /** All but RIP's own routes. */
        ROUTES,
        ALL
    }

    /** A copy with that much detail, which no longer reads from the router. */
    public NodeReport detached(Detail detail) {
        RouterState copy = router == null || detail == Detail.LINKS ? null : router.detached(detail == Detail.ALL);
        return new NodeReport(node, busy, linksDown, linksUnplugged, copy);
    }
}
