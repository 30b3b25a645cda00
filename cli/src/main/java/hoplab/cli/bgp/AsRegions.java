package hoplab.cli.bgp;

import static java.util.Objects.requireNonNull;

import hoplab.cli.overlay.Overlay;
import hoplab.cli.plan.Plan;
import hoplab.node.api.NodeSpec;
import hoplab.router.bgp.Bgp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The autonomous systems as regions of the map. A node with no BGP belongs to an AS if it is joined to that one alone. */
final class AsRegions {
    private final Plan plan;
    private final List<List<Plan.Member>> members;
    private final Map<String, Long> asOf = new HashMap<>();

    AsRegions(Plan plan) {
        this.plan = plan;
        members = plan.members();
        plan.routers()
                .forEach(router -> Optional.ofNullable(Bgp.options(requireNonNull(router.router())))
                        .ifPresent(options -> asOf.put(router.name(), options.as())));
        Set<String> seen = new HashSet<>();
        Set<String> speakers = Set.copyOf(asOf.keySet());
        plan.nodes().stream()
                .filter(node -> !speakers.contains(node.name()))
                .forEach(node -> adopt(node, speakers, seen));
    }

    Overlay overlay() {
        Map<Long, List<String>> nodes = new TreeMap<>();
        plan.nodes().stream()
                .map(NodeSpec::name)
                .filter(asOf::containsKey)
                .forEach(name -> nodes.computeIfAbsent(requireNonNull(asOf.get(name)), _ -> new ArrayList<>())
                        .add(name));
        Map<Long, List<Integer>> segments = new HashMap<>();
        for (int segment = 0; segment < members.size(); segment++) {
            List<Long> owners = members.get(segment).stream()
                    .map(member -> asOf.getOrDefault(member.node().name(), 0L))
                    .distinct()
                    .toList();
            if (owners.size() == 1) {
                segments.computeIfAbsent(owners.getFirst(), _ -> new ArrayList<>())
                        .add(segment);
            }
        }
        return Overlay.of(nodes.entrySet().stream()
                .map(as -> new Overlay.Region(
                        "AS " + as.getKey(),
                        as.getValue(),
                        segments.getOrDefault(as.getKey(), List.of()),
                        as.getValue().size() > 1))
                .toList());
    }

    private void adopt(NodeSpec first, Set<String> speakers, Set<String> seen) {
        List<NodeSpec> island = new ArrayList<>(seen.add(first.name()) ? List.of(first) : List.of());
        Set<Long> around = new HashSet<>();
        for (int at = 0; at < island.size(); at++) {
            for (NodeSpec.Link link : island.get(at).links()) {
                for (Plan.Member other : members.get(link.segment())) {
                    if (speakers.contains(other.node().name())) {
                        around.add(requireNonNull(asOf.get(other.node().name())));
                    } else if (seen.add(other.node().name())) {
                        island.add(other.node());
                    }
                }
            }
        }
        if (around.size() == 1) {
            island.forEach(node -> asOf.put(node.name(), around.iterator().next()));
        }
    }
}
