package hoplab.node.swarm;

import hoplab.node.api.NodeSpec;
import hoplab.node.linux.Vxlan;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A node's interfaces on a swarm. Each is a VXLAN device that floods to the other nodes of its segment. */
record Tunnels(NodeSpec spec, SwarmNode node, InetAddress local) {
    /** Makes the interfaces that are missing, and returns their names. */
    synchronized List<String> connect(Map<Integer, InetAddress> addresses) {
        List<String> made = new ArrayList<>();
        try (Vxlan vxlan = new Vxlan()) {
            for (NodeSpec.Link link : spec.links()) {
                // With one neighbour there is nothing to learn.
                if (vxlan.add(link.segment(), link.kernelName(), local, on(link).size() > 1)) {
                    made.add(link.name());
                }
            }
        }
        follow(addresses);
        return made;
    }

    synchronized void follow(Map<Integer, InetAddress> addresses) {
        try (Vxlan vxlan = new Vxlan()) {
            vxlan.setRemotes(spec.links().stream()
                    .collect(Collectors.toMap(
                            NodeSpec.Link::segment,
                            link -> on(link).stream()
                                    .flatMap(neighbour -> Stream.ofNullable(addresses.get(neighbour)))
                                    .collect(Collectors.toSet()))));
        }
    }

    private List<Integer> on(NodeSpec.Link link) {
        return node.neighbours().getOrDefault(link.segment(), List.of());
    }
}
