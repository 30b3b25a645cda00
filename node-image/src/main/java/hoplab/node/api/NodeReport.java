package hoplab.node.api;

import static java.util.Objects.requireNonNullElse;

import hoplab.router.RouterState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node's state.
 *
 * @param busy whether an interface is on its way up, or frames wait to be sent
 * @param linksDown the names of the interfaces that are down or unplugged
 * @param router null for a host, for a router whose table cannot be seen, and where it was not asked for
 * @param stopped whether a fault has switched it off
 * @param problem why the node's daemons or command no longer run
 */
public record NodeReport(
        String node,
        boolean busy,
        List<String> linksDown,
        List<String> linksUnplugged,
        @Nullable RouterState router,
        Software.Kind kind,
        @Nullable String problem,
        boolean stopped) {
    public NodeReport {
        // A node of an earlier release does not report it.
        kind = requireNonNullElse(kind, Software.Kind.HOPLAB);
    }

    public NodeReport(
            String node,
            boolean busy,
            List<String> linksDown,
            List<String> linksUnplugged,
            @Nullable RouterState router) {
        this(node, busy, linksDown, linksUnplugged, router, Software.Kind.HOPLAB, null, false);
    }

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
        return new NodeReport(node, busy, linksDown, linksUnplugged, copy, kind, problem, stopped);
    }
}
