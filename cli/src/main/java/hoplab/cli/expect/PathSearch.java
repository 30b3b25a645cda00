package hoplab.cli.expect;

import hoplab.router.rip.RipSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The shortest paths from every router to one network. */
final class PathSearch {
    private final RipGraph graph;
    private final boolean strictHorizon;
    private final int[] metrics;
    private final boolean[] attached;
    private final List<List<RipGraph.Edge>> bestEdges = new ArrayList<>();

    /**
     * @param strictHorizon whether a router with equal paths keeps quiet on the interface of any of them, or only on an
     *     interface that all of them share. Which is true of a run depends on the path that it happens to choose.
     */
    PathSearch(RipGraph graph, List<RipGraph.End> origins, int infinity, boolean strictHorizon) {
        this.graph = graph;
        this.strictHorizon = strictHorizon;
        metrics = new int[graph.edgesFrom.size()];
        attached = new boolean[metrics.length];
        Arrays.fill(metrics, infinity);
        graph.edgesFrom.forEach(_ -> bestEdges.add(new ArrayList<>(1)));
        // Costs are small whole numbers, so one bucket for each metric serves as the priority queue.
        List<List<Integer>> buckets =
                Stream.<List<Integer>>generate(ArrayList::new).limit(infinity).toList();
        for (RipGraph.End origin : origins) {
            metrics[origin.router()] = origin.config().cost();
            attached[origin.router()] = true;
            buckets.get(origin.config().cost()).add(origin.router());
        }
        for (int metric = 1; metric < infinity; metric++) {
            for (int router : buckets.get(metric)) {
                if (metrics[router] == metric) {
                    spread(router, origins, buckets);
                }
            }
        }
    }

    int metric(int router) {
        return metrics[router];
    }

    /** The last edge of each shortest path; none where the router is attached or too far away. */
    List<RipGraph.Edge> bestEdges(int router) {
        return bestEdges.get(router);
    }

    private void spread(int router, List<RipGraph.End> origins, List<List<Integer>> buckets) {
        for (RipGraph.Edge edge : graph.edgesFrom.get(router)) {
            int listener = edge.to().router();
            int metric = metrics[router] + edge.to().config().cost();
            if (attached[listener]
                    || metric >= buckets.size()
                    || metric > metrics[listener]
                    || isWithheld(edge.from(), origins)) {
                continue;
            }
            if (metric < metrics[listener]) {
                metrics[listener] = metric;
                bestEdges.get(listener).clear();
                buckets.get(metric).add(listener);
            }
            bestEdges.get(listener).add(edge);
        }
    }

    /** Split horizon changes a shortest path only on a segment whose routers do not all hear each other. */
    private boolean isWithheld(RipGraph.End exit, List<RipGraph.End> origins) {
        if (!graph.hasMixedSegment || exit.rip().splitHorizon() == RipSettings.SplitHorizon.OFF) {
            return false;
        }
        if (attached[exit.router()]) {
            return origins.contains(exit);
        }
        Stream<RipGraph.End> arrivals = bestEdges.get(exit.router()).stream().map(RipGraph.Edge::to);
        return strictHorizon ? arrivals.anyMatch(exit::equals) : arrivals.allMatch(exit::equals);
    }
}
