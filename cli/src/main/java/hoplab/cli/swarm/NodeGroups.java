package hoplab.cli.swarm;

import static java.util.Objects.requireNonNull;

import hoplab.cli.plan.Plan;
import hoplab.cli.protocol.ProtocolModel;
import hoplab.cli.protocol.ProtocolModels;
import hoplab.node.api.NodeSpec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;

/**
 * Finds the nodes that are best on one machine: those of an autonomous system or, where that is too large, of an area.
 * One that is the whole lab is too large, since the user has asked for several machines.
 */
final class NodeGroups {
    /** A group of this size fits any machine. A larger one stays whole only if it is within a machine's share. */
    private static final int SMALL = 25;

    private final List<Map<String, String>> levels = new ArrayList<>();
    private final List<List<NodeSpec>> groups = new ArrayList<>();
    private final int limit;

    private NodeGroups(Plan plan, int machines) {
        int nodes = plan.nodes().size();
        limit = Math.min(nodes - 1, Math.max(SMALL, Math.ceilDiv(nodes, machines)));
        // A later protocol's regions hold those of an earlier one.
        ProtocolModels.ALL.reversed().forEach(protocol -> levels.add(regions(plan, protocol)));
    }

    /** Every node is in one group, perhaps alone. The largest groups come first. */
    static List<List<NodeSpec>> of(Plan plan, int machines) {
        NodeGroups search = new NodeGroups(plan, machines);
        search.split(plan.nodes(), 0);
        search.groups.sort(Comparator.comparingInt(group -> -group.size()));
        return search.groups;
    }

    private void split(List<NodeSpec> nodes, int level) {
        if (level == levels.size()) {
            nodes.forEach(node -> groups.add(List.of(node)));
            return;
        }
        Map<String, List<NodeSpec>> byRegion = new LinkedHashMap<>();
        nodes.forEach(node -> byRegion.computeIfAbsent(
                        levels.get(level).getOrDefault(node.name(), ""), _ -> new ArrayList<>())
                .add(node));
        byRegion.forEach((region, members) -> {
            if (!region.isEmpty() && members.size() <= limit) {
                groups.add(members);
            } else {
                split(members, level + 1);
            }
        });
    }

    /** A node that does not run the protocol belongs to the region of the nearest one that does. */
    private static Map<String, String> regions(Plan plan, ProtocolModel protocol) {
        Map<String, String> regions = new HashMap<>();
        Queue<NodeSpec> reached = new ArrayDeque<>();
        for (NodeSpec router : plan.routers()) {
            protocol.region(requireNonNull(router.router())).ifPresent(region -> {
                regions.put(router.name(), region);
                reached.add(router);
            });
        }
        List<List<Plan.Member>> members = plan.members();
        for (NodeSpec node = reached.poll(); node != null; node = reached.poll()) {
            String region = requireNonNull(regions.get(node.name()));
            for (NodeSpec.Link link : node.links()) {
                for (Plan.Member member : members.get(link.segment())) {
                    if (regions.putIfAbsent(member.node().name(), region) == null) {
                        reached.add(member.node());
                    }
                }
            }
        }
        return regions;
    }
}
