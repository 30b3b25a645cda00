package hoplab.cli.expect;

import hoplab.router.rip.RipSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** The shortest paths from every router to one network. It keeps two bytes for each router and a bit for each edge. */
final class PathSearch {
    private final RipGraph graph;
    private final List<RipGraph.End> origins;
    private final boolean strictHorizon;
    private final short[] metrics;
    private final BitSet attached = new BitSet();
    private final BitSet bestEdges = new BitSet();

    /**
     * @param strictHorizon whether a router with equal paths keeps quiet on the interface of any of them, or only on an
     *     interface that all of them share. Which is true of a run depends on the path that it happens to choose.
     */
    PathSearch(RipGraph graph, List<RipGraph.End> origins, int infinity, boolean strictHorizon) {
        this.graph = graph;
        this.origins = origins;
        this.strictHorizon = strictHorizon;
        metrics = new short[graph.edgesFrom.size()];
        Arrays.fill(metrics, (short) infinity);
        // Costs are small whole numbers, so one set of routers for each metric serves as the priority queue.
        BitSet[] reached = Stream.generate(BitSet::new).limit(infinity).toArray(BitSet[]::new);
        for (RipGraph.End origin : origins) {
            metrics[origin.router()] = (short) origin.config().cost();
            attached.set(origin.router());
            reached[origin.config().cost()].set(origin.router());
        }
        for (int metric = 1; metric < infinity; metric++) {
            for (int router = reached[metric].nextSetBit(0);
                    router >= 0;
                    router = reached[metric].nextSetBit(router + 1)) {
                spread(router, reached);
            }
        }
    }

    int metric(int router) {
        return metrics[router];
    }

    /** The last edge of each shortest path; none where the router is attached or too far away. */
    List<RipGraph.Edge> bestEdges(int router) {
        List<RipGraph.Edge> edges = new ArrayList<>(2);
        for (RipGraph.Edge edge : graph.edgesTo.get(router)) {
            if (bestEdges.get(edge.number())) {
                edges.add(edge);
            }
        }
        return edges;
    }

    private void spread(int router, BitSet[] reached) {
        for (RipGraph.Edge edge : graph.edgesFrom.get(router)) {
            int listener = edge.to().router();
            int metric = metrics[router] + edge.to().config().cost();
            if (metric > metrics[listener]
                    || metric >= reached.length
                    || attached.get(listener)
                    || isWithheld(edge.from())) {
                continue;
            }
            if (metric < metrics[listener] && metrics[listener] < reached.length) {
                reached[metrics[listener]].clear(listener);
                graph.edgesTo.get(listener).forEach(worse -> bestEdges.clear(worse.number()));
            }
            metrics[listener] = (short) metric;
            reached[metric].set(listener);
            bestEdges.set(edge.number());
        }
    }

    /** Split horizon changes a shortest path only on a segment whose routers do not all hear each other. */
    private boolean isWithheld(RipGraph.End exit) {
        if (!graph.hasMixedSegment || exit.rip().splitHorizon() == RipSettings.SplitHorizon.OFF) {
            return false;
        }
        if (attached.get(exit.router())) {
            return origins.contains(exit);
        }
        Stream<RipGraph.End> arrivals = bestEdges(exit.router()).stream().map(RipGraph.Edge::to);
        return strictHorizon ? arrivals.anyMatch(exit::equals) : arrivals.allMatch(exit::equals);
    }
}
