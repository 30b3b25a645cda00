package hoplab.cli.expect;

import static java.util.Objects.requireNonNull;

import hoplab.cli.plan.Plan;
import hoplab.node.api.NodeSpec;
import hoplab.router.InterfaceConfig;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Prefix;
import hoplab.router.rip.RipSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Who hears whom in a plan. Routers are numbered in the plan's order. */
final class RipGraph {
    /** An interface that runs RIP. */
    record End(int router, InterfaceConfig config, RipSettings rip) {}

    /** Updates that leave by one interface are accepted by another. */
    record Edge(int number, End from, End to) {}

    final List<List<Edge>> edgesFrom = new ArrayList<>();
    /** In the order in which a table lists equal next hops. */
    final List<List<Edge>> edgesTo = new ArrayList<>();
    /** The interfaces that bring each network into RIP. */
    final Map<Prefix, List<End>> origins = new TreeMap<>();
    /** Whether some segment has several subnets, so that its routers do not all hear each other. */
    boolean hasMixedSegment;

    private int edgeCount;

    RipGraph(Plan plan) {
        Map<Integer, List<End>> segments = new TreeMap<>();
        for (NodeSpec node : plan.routers()) {
            Map<String, End> ends = new HashMap<>();
            for (InterfaceConfig config : requireNonNull(node.router()).interfaces()) {
                if (config.rip() != null) {
                    End end = new End(edgesFrom.size(), config, config.rip());
                    ends.put(config.name(), end);
                    origins.computeIfAbsent(config.address().subnet(), _ -> new ArrayList<>())
                            .add(end);
                }
            }
            for (NodeSpec.Link link : node.links()) {
                End end = ends.get(link.name());
                if (end != null) {
                    segments.computeIfAbsent(link.segment(), _ -> new ArrayList<>())
                            .add(end);
                }
            }
            edgesFrom.add(new ArrayList<>());
            edgesTo.add(new ArrayList<>());
        }
        segments.values().forEach(this::connect);
        edgesTo.forEach(edges -> edges.sort(Comparator.comparing(
                edge -> edge.from.config.address().address().toString())));
    }

    private void connect(List<End> segment) {
        for (End from : segment) {
            InterfaceAddress sender = from.config.address();
            for (End to : segment) {
                hasMixedSegment |= !sender.subnet().equals(to.config.address().subnet());
                if (!from.rip.passive()
                        && to.config.address().isNeighbour(sender.address().bits())) {
                    Edge edge = new Edge(edgeCount++, from, to);
                    edgesFrom.get(from.router).add(edge);
                    edgesTo.get(to.router).add(edge);
                }
            }
        }
    }
}
