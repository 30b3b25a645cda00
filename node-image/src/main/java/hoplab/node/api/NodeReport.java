package hoplab.node.api;

import hoplab.Internal;
import hoplab.node.multicast.GroupJoin;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A node's state.
 *
 * @param busy whether an interface is on its way up, or frames wait to be sent
 * @param linksDown the names of the interfaces that are down or unplugged
 * @param router null for a host, for a router whose table cannot be seen, and where it was not asked for
 * @param stopped whether a fault has switched it off
 * @param problem why the node's router, daemons or command no longer run
 * @param tableError why FRR or BIRD could not be asked just now; {@code router} is then the last table that was read
 * @param configured the node as it is configured now; null while that is as in the plan
 * @param kernel null for our own router, in virtual time, and where it was not asked for
 * @param joins the groups of which a host is a member; null with none
 */
public record NodeReport(
        String node,
        boolean busy,
        List<String> linksDown,
        List<String> linksUnplugged,
        @Nullable RouterState router,
        Software.Kind kind,
        @Nullable String problem,
        boolean stopped,
        @Internal @Nullable String tableError,
        @Internal @Nullable KernelState kernel,
        @Internal @Nullable NodeSpec configured,
        @Internal @Nullable List<GroupJoin> joins) {
    /** The nodes as they are configured now. One with no report is taken to be as in the plan. */
    @Internal
    public static List<NodeSpec> configured(List<NodeSpec> planned, Map<String, NodeReport> reports) {
        return planned.stream()
                .map(node -> Optional.ofNullable(reports.get(node.name()))
                        .map(NodeReport::configured)
                        .orElse(node))
                .toList();
    }

    public NodeReport(
            String node,
            boolean busy,
            List<String> linksDown,
            List<String> linksUnplugged,
            @Nullable RouterState router,
            Software.Kind kind,
            @Nullable String problem,
            boolean stopped) {
        this(node, busy, linksDown, linksUnplugged, router, kind, problem, stopped, null, null, null, null);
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
        /** All but the protocols' own databases. */
        ROUTES,
        ALL
    }

    /** A copy with that much detail, which no longer reads from the router. */
    public NodeReport detached(Detail detail) {
        RouterState copy = router == null || detail == Detail.LINKS ? null : router.detached(detail == Detail.ALL);
        return new NodeReport(
                node,
                busy,
                linksDown,
                linksUnplugged,
                copy,
                kind,
                problem,
                stopped,
                tableError,
                kernel,
                configured,
                joins);
    }

    /** A host's joins of one group. */
    @Internal
    public List<GroupJoin> joinsOf(Ipv4Address group) {
        return joins == null
                ? List.of()
                : joins.stream().filter(join -> join.group().equals(group)).toList();
    }

    /** Why {@code router} is not the table that the node has now, if so. */
    @Internal
    public Optional<String> whyUnreadable() {
        return kind == Software.Kind.OTHER
                ? Optional.empty()
                : Optional.ofNullable(problem == null ? tableError : problem);
    }
}
