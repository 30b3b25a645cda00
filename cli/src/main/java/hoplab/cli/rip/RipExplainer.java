package hoplab.cli.rip;

import hoplab.cli.explain.Explanation;
import hoplab.cli.explain.RouteExplainer;
import hoplab.cli.explain.Snapshot;
import hoplab.cli.explain.Why;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Origin;
import java.util.ArrayList;
import java.util.List;

/** RIP's part of {@code lab why}. */
record RipExplainer(Snapshot lab, Why.Recollection events) implements RouteExplainer {
    @Override
    public boolean knows(String router, Prefix prefix) {
        return RipSnapshots.usableEntry(lab, router, prefix).isPresent();
    }

    @Override
    public boolean hasLearned(String router, Prefix prefix) {
        return RipSnapshots.usableEntry(lab, router, prefix)
                .filter(entry -> entry.origin() == Origin.LEARNED)
                .isPresent();
    }

    @Override
    public List<Explanation.Link> chain(String router, Prefix prefix) {
        return new RouteChain(lab, events).to(router, prefix);
    }

    @Override
    public List<Explanation.Finding> offers(String router, Prefix prefix) {
        RouteChain chain = new RouteChain(lab, events);
        List<Snapshot.LinkPair> inUse = RipSnapshots.usableEntry(lab, router, prefix).stream()
                .flatMap(entry -> entry.paths().stream())
                .flatMap(path -> chain.pair(router, path.port(), path.learnedFrom()).stream())
                .toList();
        List<Explanation.Finding> offers = new ArrayList<>();
        for (Snapshot.LinkPair pair : lab.into(lab.plan.node(router))) {
            Explanation.Finding finding = new UpdateAnalysis(lab, pair, prefix).finding();
            int place = inUse.indexOf(pair);
            if (place > 0 && finding.cause().equals("equal")) {
                offers.add(new Explanation.Finding(
                        finding.from(), router, "shared", "offers the same metric, and shares the traffic (ECMP)"));
            } else if (place != 0) {
                offers.add(finding);
            }
        }
        return offers;
    }

    @Override
    public List<Explanation.Finding> stops(String router, Prefix prefix) {
        return new PropagationSearch(lab, prefix).before(router);
    }
}
