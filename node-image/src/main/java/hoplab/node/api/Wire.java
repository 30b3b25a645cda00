package hoplab.node.api;

import hoplab.Internal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One veth pair, from a port of the switch to an interface in a node.
 *
 * @param port its number in the lab
 * @param bridged false on a stub network, which needs no bridge
 */
public record Wire(int port, int segment, boolean bridged, String node, String interfaceName) {
    /** All wires of a lab, node by node. */
    public static List<Wire> of(List<NodeSpec> nodes) {
        Map<Integer, Integer> members = new HashMap<>();
        nodes.forEach(node -> node.links().forEach(link -> members.merge(link.segment(), 1, Integer::sum)));
        List<Wire> wires = new ArrayList<>();
        for (NodeSpec node : nodes) {
            for (NodeSpec.Link link : node.links()) {
                wires.add(new Wire(
                        wires.size(),
                        link.segment(),
                        members.getOrDefault(link.segment(), 0) > 1,
                        node.name(),
                        link.name()));
            }
        }
        return wires;
    }

    /** The name of its interface in the node's kernel. */
    @Internal
    public String kernelName() {
        return NodeSpec.Link.kernelName(interfaceName);
    }

    /** One word of the switch container's command line. */
    public String argument(long nodePid) {
        return nodePid + ":" + port + ":" + segment + ":" + bridged + ":" + node + ":" + interfaceName;
    }

    /** The wire, and the id of a process in its node. */
    public static Map.Entry<Wire, Integer> parseArgument(String word) {
        String[] parts = word.split(":", -1);
        Wire wire = new Wire(
                Integer.parseInt(parts[1]),
                Integer.parseInt(parts[2]),
                Boolean.parseBoolean(parts[3]),
                parts[4],
                parts[5]);
        return Map.entry(wire, Integer.valueOf(parts[0]));
    }
}
