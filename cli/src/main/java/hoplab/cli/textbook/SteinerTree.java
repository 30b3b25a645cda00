package hoplab.cli.textbook;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The tree of least total cost from a source to some members. It may pass through other routers. */
record SteinerTree(LeastCostPaths paths, int source, List<Integer> members) {
    /** The exact method takes about 3 to the power of the members steps for each router. */
    private static final double MAX_STEPS = 2e8;

    private static final int MAX_MEMBERS = 12;

    boolean canBeExact() {
        return members.size() <= MAX_MEMBERS && Math.pow(3, members.size()) * paths.graph.names.size() <= MAX_STEPS;
    }

    /** Dreyfus and Wagner: the best tree from a router to a set of members either splits there, or first takes one link. */
    RouterTree exact() {
        int routers = paths.graph.names.size();
        int[][] cost = new int[1 << members.size()][routers];
        int[][] nextHop = new int[cost.length][routers];
        int[][] split = new int[cost.length][routers];
        for (int set = 1; set < cost.length; set++) {
            Arrays.fill(cost[set], CostGraph.NO_LINK);
            Arrays.fill(nextHop[set], -1);
            if (Integer.bitCount(set) == 1) {
                cost[set][members.get(Integer.numberOfTrailingZeros(set))] = 0;
            }
            for (int part = (set - 1) & set; part > set - part; part = (part - 1) & set) {
                for (int router = 0; router < routers; router++) {
                    if (cost[part][router] + cost[set - part][router] < cost[set][router]) {
                        cost[set][router] = cost[part][router] + cost[set - part][router];
                        split[set][router] = part;
                    }
                }
            }
            paths.lower(cost[set], nextHop[set]);
        }
        RouterTree tree = new RouterTree(paths, source);
        unfold(tree, cost.length - 1, source, nextHop, split);
        return tree;
    }

    /** Takahashi and Matsuyama: adds the member that is nearest to the tree, until all are on it. */
    RouterTree approximate() {
        RouterTree tree = new RouterTree(paths, source);
        Map<Integer, Integer> nearest = new LinkedHashMap<>();
        members.forEach(member -> nearest.put(member, source));
        while (!nearest.isEmpty()) {
            Map.Entry<Integer, Integer> next = Collections.min(
                    nearest.entrySet(),
                    Comparator.comparingInt(each -> paths.distance(each.getValue(), each.getKey())));
            for (int added :
                    tree.graft(paths.path(next.getValue(), next.getKey()).reversed())) {
                nearest.remove(added);
                nearest.replaceAll(
                        (member, old) -> paths.distance(added, member) < paths.distance(old, member) ? added : old);
            }
        }
        return tree;
    }

    private static void unfold(RouterTree tree, int set, int start, int[][] nextHop, int[][] split) {
        int router = start;
        for (; nextHop[set][router] >= 0; router = nextHop[set][router]) {
            tree.graft(List.of(nextHop[set][router], router));
        }
        if (split[set][router] != 0) {
            unfold(tree, split[set][router], router, nextHop, split);
            unfold(tree, set - split[set][router], router, nextHop, split);
        }
    }
}
