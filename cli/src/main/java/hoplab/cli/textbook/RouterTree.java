package hoplab.cli.textbook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** A tree of routers. Its links have no direction until a source is chosen. */
final class RouterTree {
    /** A link in the direction of the packets, and the cost from the source to its far end. */
    record Branch(int from, int to, long distance) {}

    private final LeastCostPaths paths;
    private final Map<Integer, Set<Integer>> links = new HashMap<>();

    RouterTree(LeastCostPaths paths, int first) {
        this.paths = paths;
        links.put(first, new TreeSet<>());
    }

    boolean contains(int router) {
        return links.containsKey(router);
    }

    Set<Integer> neighbours(int router) {
        return links.getOrDefault(router, Set.of());
    }

    /** Adds a path up to its first router that is on the tree, as a join does. Returns that part. */
    List<Integer> graft(List<Integer> path) {
        int end = 0;
        while (!contains(path.get(end))) {
            end++;
        }
        for (int at = 0; at < end; at++) {
            links.computeIfAbsent(path.get(at), _ -> new TreeSet<>()).add(path.get(at + 1));
            links.computeIfAbsent(path.get(at + 1), _ -> new TreeSet<>()).add(path.get(at));
        }
        return path.subList(0, end + 1);
    }

    /** Its links, the nearest to the source first. */
    List<Branch> from(int source) {
        List<Branch> branches = new ArrayList<>(List.of(new Branch(source, source, 0)));
        for (int at = 0; at < branches.size(); at++) {
            Branch above = branches.get(at);
            for (int next : neighbours(above.to)) {
                if (next != above.from) {
                    branches.add(new Branch(above.to, next, above.distance + paths.graph.cost(above.to, next)));
                }
            }
        }
        return branches.subList(1, branches.size());
    }

    /** In the direction of the source's packets. */
    long cost(int source) {
        return from(source).stream()
                .mapToLong(branch -> paths.graph.cost(branch.from, branch.to))
                .sum();
    }
}
