package hoplab.node.swarm;

import java.util.Map;

/** The overlay addresses to which a node sends its frames, by the numbers of its neighbours. */
public record NeighbourAddresses(Map<Integer, String> byNumber) {}
