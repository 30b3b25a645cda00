package hoplab.cli.ospf;

import hoplab.cli.explain.Explanation;
import hoplab.cli.explain.RouteExplainer;
import hoplab.cli.explain.Why;
import hoplab.router.net.Prefix;
import java.util.List;

/** OSPF's part of {@code lab why}. */
record OspfExplainer(OspfView view, Why.Recollection events) implements RouteExplainer {
    @Override
    public boolean knows(String router, Prefix prefix) {
        return view.has(router, prefix);
    }

    @Override
    public boolean hasLearned(String router, Prefix prefix) {
        return view.path(router, prefix)
                .filter(path -> !path.hops().isEmpty() && !path.isDirect())
                .isPresent();
    }

    @Override
    public List<Explanation.Link> chain(String router, Prefix prefix) {
        return new OspfChain(view, events, prefix).to(router);
    }

    @Override
    public List<Explanation.Finding> offers(String router, Prefix prefix) {
        return view.path(router, prefix)
                .filter(_ -> hasLearned(router, prefix))
                .map(path -> new LosingPaths(view, router, path).findings())
                .orElse(List.of());
    }

    @Override
    public List<Explanation.Finding> stops(String router, Prefix prefix) {
        return new OspfStops(view, prefix).before(router);
    }
}
