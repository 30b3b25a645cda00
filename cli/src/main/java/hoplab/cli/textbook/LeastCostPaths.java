package hoplab.cli.textbook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The least-cost paths of a graph. Of equal next hops, the first router in the lab is taken. */
final class LeastCostPaths {
    final CostGraph graph;
    private final List<List<Integer>> neighbours;
    private final Map<Integer, int[]> distances = new HashMap<>();

    LeastCostPaths(CostGraph graph) {
        this.graph = graph;
        neighbours = routers().stream()
                .map(from -> routers().stream()
                        .filter(to -> graph.cost(from, to) != CostGraph.NO_LINK)
                        .toList())
                .toList();
    }

    List<Integer> routers() {
        return IntStream.range(0, graph.names.size()).boxed().toList();
    }

    List<Integer> neighbours(int router) {
        return neighbours.get(router);
    }

    String name(int router) {
        return graph.names.get(router);
    }

    int distance(int from, int to) {
        return distances.computeIfAbsent(to, this::distancesTo)[from];
    }

    boolean connects(int from, int to) {
        return distance(from, to) != CostGraph.NO_LINK;
    }

    /** For two different routers that are connected. */
    int nextHop(int from, int to) {
        return neighbours(from).stream()
                .filter(hop -> graph.cost(from, hop) + distance(hop, to) == distance(from, to))
                .findFirst()
                .orElseThrow();
    }

    /** With both ends. */
    List<Integer> path(int from, int to) {
        List<Integer> path = new ArrayList<>(List.of(from));
        while (path.getLast() != to) {
            path.add(nextHop(path.getLast(), to));
        }
        return path;
    }

    /** The router that is named, or else the one with the least sum of distances from the others. */
    int centre(@Nullable String named, List<Integer> others) {
        int source = others.getFirst();
        if (named != null && !connects(source, graph.number(named))) {
            throw new IllegalArgumentException(name(source) + " has no path to the centre " + named);
        }
        return named != null
                ? graph.number(named)
                : routers().stream()
                        .filter(router -> connects(router, source))
                        .min(Comparator.comparingLong(router -> others.stream()
                                .mapToLong(other -> distance(other, router))
                                .sum()))
                        .orElseThrow();
    }

    private int[] distancesTo(int target) {
        int[] distance = new int[neighbours.size()];
        Arrays.fill(distance, CostGraph.NO_LINK);
        distance[target] = 0;
        lower(distance, new int[distance.length]);
        return distance;
    }

    /** Dijkstra's algorithm, backwards from all routers that have a distance. It notes the next hop of each that it lowers. */
    void lower(int[] distance, int[] nextHop) {
        PriorityQueue<Long> open = new PriorityQueue<>();
        for (int router = 0; router < distance.length; router++) {
            if (distance[router] < CostGraph.NO_LINK) {
                open.add((long) distance[router] << 32 | router);
            }
        }
        for (Long nearest = open.poll(); nearest != null; nearest = open.poll()) {
            int router = nearest.intValue();
            for (int before : nearest >> 32 == distance[router] ? neighbours(router) : List.<Integer>of()) {
                if (distance[router] + graph.cost(before, router) < distance[before]) {
                    distance[before] = distance[router] + graph.cost(before, router);
                    nextHop[before] = router;
                    open.add((long) distance[before] << 32 | before);
                }
            }
        }
    }
}
