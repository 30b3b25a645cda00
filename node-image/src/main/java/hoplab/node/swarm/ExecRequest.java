package hoplab.node.swarm;

import hoplab.node.api.Json;
import java.util.List;

/**
 * What {@code lab exec} asks of the gateway.
 *
 * @param node the node's name, for messages
 * @param number its place among the plan's nodes
 * @param address its address on the overlay network
 */
public record ExecRequest(String node, int number, String address, List<String> command, boolean terminal) {
    /** The command to run in the gateway's container. Its streams and its exit code are those of the node's command. */
    public List<String> commandLine() {
        return List.of("hoplab-swarm", "ExecMain", Json.ascii(this));
    }
}
