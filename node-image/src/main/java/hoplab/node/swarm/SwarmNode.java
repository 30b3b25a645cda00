package hoplab.node.swarm;

import hoplab.node.api.Json;
import hoplab.node.api.NodeSpec;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a node on a swarm is told beside its spec.
 *
 * @param number its place among the plan's nodes
 * @param neighbours the numbers of the other nodes on each of its segments
 * @param program that of the user's image, if the node has one
 */
public record SwarmNode(
        int number,
        Map<Integer, List<Integer>> neighbours,
        @Nullable Launch program) {
    public static final String VARIABLE = NodeSpec.SWARM_VARIABLE;
    public static final String SECRET_FILE = "/run/hoplab/secret";
    public static final String NAMES_FILE = "/run/hoplab/names";

    /** The gateway's name on the overlay network. */
    public static final String GATEWAY = "hoplab-gateway";

    /** A node's name on the overlay network. Its own name might not be valid in DNS. */
    public static String alias(int number) {
        return "hoplab-node-" + number;
    }

    public static SwarmNode fromEnvironment(Map<String, String> variables) {
        String json = variables.get(VARIABLE);
        if (json == null) {
            throw new IllegalArgumentException(VARIABLE + " is not set: start nodes with `lab up --runtime swarm`");
        }
        return Json.read(json, SwarmNode.class);
    }
}
