package hoplab.cli.rip;

import static java.util.Objects.requireNonNull;

import hoplab.cli.explain.Explanation;
import hoplab.cli.explain.Snapshot;
import hoplab.node.api.NodeSpec;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipSources;
import hoplab.router.rip.Verdict;
import hoplab.router.table.Route;
import hoplab.router.table.RouteType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds where a route ends on its way to a router that lacks it. */
record PropagationSearch(Snapshot lab, Prefix prefix) {
    private static final int MAX_STOPS = 8;

    /** Searches outwards through the routers that lack it too, so the nearest stop comes first. */
    List<Explanation.Finding> before(String router) {
        List<Explanation.Finding> stops = new ArrayList<>();
        Set<String> seen = new HashSet<>(Set.of(router));
        for (Deque<String> waiting = new ArrayDeque<>(seen); !waiting.isEmpty() && stops.size() < MAX_STOPS; ) {
            NodeSpec lacking = lab.plan.node(waiting.remove());
            atOrigin(lacking).ifPresent(stops::add);
            for (Snapshot.LinkPair pair : lab.into(lacking)) {
                UpdateAnalysis offer = new UpdateAnalysis(lab, pair, prefix);
                boolean sums = offer.verdict()
                        .map(Verdict::held)
                        .filter(held -> held.metric() < RipSnapshots.infinity(lab))
                        .isPresent();
                if (sums || RipSnapshots.usableEntry(lab, pair.sender(), prefix).isPresent()) {
                    stops.add(offer.finding());
                } else if (seen.add(pair.sender())) {
                    waiting.add(pair.sender());
                }
            }
        }
        if (stops.isEmpty()) {
            lab.plan.routers().stream()
                    .filter(other ->
                            RipSnapshots.usableEntry(lab, other.name(), prefix).isPresent()
                                    || atOrigin(other).isPresent())
                    .findFirst()
                    .ifPresent(other -> stops.add(new Explanation.Finding(
                            other.name(), router, "no-link", "no chain of segments joins these routers")));
        }
        return stops;
    }

    /** Why a router that has the network of its own does not advertise it. */
    private Optional<Explanation.Finding> atOrigin(NodeSpec node) {
        String name = node.name();
        RouterConfig config = requireNonNull(node.router());
        InterfaceConfig link = config.interfaces().stream()
                .filter(each -> each.address().subnet().equals(prefix))
                .findFirst()
                .orElse(null);
        Route route = lab.route(name, prefix).orElse(null);
        if (link == null
                && route == null
                && config.staticRoutes().stream()
                        .noneMatch(each -> each.prefix().equals(prefix))) {
            return Optional.empty();
        }
        if (!lab.runs(name)) {
            return found(name, "stopped", name + ", where it starts, is not running");
        }
        if (lab.state(name).isEmpty()) {
            return found(
                    name,
                    "unseen",
                    lab.whyUnreadable(name)
                            .orElse(name
                                    + ", where it starts, runs a program of its own, which does not advertise it"));
        }
        if (route == null) {
            return found(
                    name,
                    "link-down",
                    link != null
                            ? "its interface " + link.name() + (link.shutdown() ? " is shut down" : " is down")
                            : config.staticRoutes().stream()
                                            .anyMatch(each -> each.prefix().equals(prefix)
                                                    && config.portOf(each).isPresent())
                                    ? "the interface of its static route is down"
                                    : "the next hop of its static route is on none of its links");
        }
        if (route.type().isLearned()) {
            return found(
                    name,
                    "not-redistributed",
                    "it is a route of " + route.type().label() + ", and those are not redistributed into RIP");
        }
        boolean direct = route.type().is(RouteType.CONNECTED);
        RipSources.Rule rule =
                direct ? Rip.sources(config).ofConnected() : Rip.sources(config).ofStatic();
        if (!rule.equals(RipSources.Rule.PLAIN)) {
            return found(
                    name,
                    "filter",
                    "`redistribute " + route.type().label() + "` "
                            + (rule.map() == null
                                    ? "gives it a metric that means unreachable"
                                    : "has a route map that denies it, or that makes it unreachable"));
        }
        if (direct) {
            return found(
                    name,
                    "rip-off",
                    "RIP is off on " + requireNonNull(link).name() + ", and connected networks are not redistributed");
        }
        return route.metric() >= RipSnapshots.infinity(lab)
                ? found(
                        name,
                        "infinity",
                        "its static route has metric " + route.metric() + ", and " + RipSnapshots.infinity(lab)
                                + " means unreachable")
                : found(name, "not-redistributed", "it is a static route, and those are not redistributed");
    }

    private static Optional<Explanation.Finding> found(String router, String cause, String text) {
        return Optional.of(new Explanation.Finding(router, null, cause, text));
    }
}
