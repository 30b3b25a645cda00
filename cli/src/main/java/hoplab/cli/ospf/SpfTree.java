package hoplab.cli.ospf;

import hoplab.router.net.Ipv4Address;
import hoplab.router.ospf.Lsa;
import hoplab.router.ospf.LsaBody;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The shortest-path tree that follows from a router's database of one area (RFC 2328 16.1), with every equal-cost parent. */
final class SpfTree {
    /**
     * A last step to a router. The address is that of an interface on the step's segment, and null for a virtual link.
     */
    record Branch(int parent, @Nullable Ipv4Address address) {}

    private record Edge(int to, int cost, Branch branch) {}

    private record Candidate(int router, int cost) {}

    /** By router ids, in the order in which they join the tree. */
    final Map<Integer, Integer> costs = new LinkedHashMap<>();

    final Map<Integer, List<Branch>> branches = new HashMap<>();

    private final Map<Integer, List<LsaBody.RouterLink>> routers = new HashMap<>();
    private final Map<Integer, int[]> networks = new HashMap<>();

    SpfTree(List<Lsa> area, int root) {
        for (Lsa lsa : area) {
            if (!lsa.isMaxAge() && LsaBody.isWellFormed(lsa)) {
                if (lsa.type() == Lsa.ROUTER) {
                    routers.put(lsa.id(), LsaBody.links(lsa));
                } else if (lsa.type() == Lsa.NETWORK) {
                    networks.put(lsa.id(), LsaBody.attachedRouters(lsa));
                }
            }
        }
        Map<Integer, Integer> best = new HashMap<>(Map.of(root, 0));
        PriorityQueue<Candidate> candidates =
                new PriorityQueue<>(Comparator.comparingInt(Candidate::cost).thenComparingInt(Candidate::router));
        candidates.add(new Candidate(root, 0));
        while (!candidates.isEmpty()) {
            Candidate nearest = candidates.remove();
            if (costs.putIfAbsent(nearest.router, nearest.cost) != null) {
                continue;
            }
            for (Edge edge : edges(nearest.router)) {
                int cost = nearest.cost + edge.cost;
                int known = best.getOrDefault(edge.to, Integer.MAX_VALUE);
                if (cost < known) {
                    best.put(edge.to, cost);
                    branches.remove(edge.to);
                    candidates.add(new Candidate(edge.to, cost));
                }
                if (cost <= known && !costs.containsKey(edge.to)) {
                    branches.computeIfAbsent(edge.to, _ -> new ArrayList<>()).add(edge.branch);
                }
            }
        }
    }

    /** A link counts only if its far end lists it too. */
    private List<Edge> edges(int from) {
        List<Edge> edges = new ArrayList<>();
        for (LsaBody.RouterLink link : routers.getOrDefault(from, List.of())) {
            Branch branch =
                    new Branch(from, link.type() == LsaBody.RouterLink.VIRTUAL ? null : new Ipv4Address(link.data()));
            if (link.type() == LsaBody.RouterLink.TRANSIT) {
                int[] attached = networks.getOrDefault(link.id(), new int[0]);
                if (IntStream.of(attached).anyMatch(router -> router == from)) {
                    IntStream.of(attached)
                            .filter(to -> to != from && lists(to, link.type(), link.id()))
                            .forEach(to -> edges.add(new Edge(to, link.metric(), branch)));
                }
            } else if (link.type() != LsaBody.RouterLink.STUB && lists(link.id(), link.type(), from)) {
                edges.add(new Edge(link.id(), link.metric(), branch));
            }
        }
        return edges;
    }

    private boolean lists(int router, int type, int id) {
        return routers.getOrDefault(router, List.of()).stream()
                .anyMatch(link -> link.type() == type && link.id() == id);
    }
}
