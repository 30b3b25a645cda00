package hoplab.node.api;

import hoplab.Internal;
import hoplab.router.InterfaceConfig;
import hoplab.router.PlannedPeers;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.protocol.Protocols;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Works out each router's {@link PlannedPeers} from the nodes of a plan. */
@Internal
public final class SegmentPeers {
    private static final String VARIABLE = "HOPLAB_PEERS";

    private record Member(String router, InterfaceConfig link) {}

    private final Map<Integer, List<Member>> segments = new HashMap<>();

    public SegmentPeers(List<NodeSpec> nodes) {
        for (NodeSpec node : nodes) {
            for (NodeSpec.Link link : node.router() == null ? List.<NodeSpec.Link>of() : node.links()) {
                segments.computeIfAbsent(link.segment(), _ -> new ArrayList<>())
                        .add(new Member(node.name(), node.interfaceOf(link)));
            }
        }
    }

    /** A container that an earlier release has described has no such variable. */
    public static PlannedPeers fromEnvironment(Map<String, String> variables) {
        String json = variables.get(VARIABLE);
        return json == null ? PlannedPeers.UNKNOWN : Json.read(json, PlannedPeers.class);
    }

    public Map<String, String> toEnvironment(NodeSpec node) {
        return node.isOurRouter() ? Map.of(VARIABLE, Json.ascii(of(node))) : Map.of();
    }

    public PlannedPeers of(NodeSpec node) {
        Map<String, Map<String, Integer>> counts = new TreeMap<>();
        for (NodeSpec.Link link : node.router() == null ? List.<NodeSpec.Link>of() : node.links()) {
            List<InterfaceConfig> others = new ArrayList<>();
            for (Member member : segments.getOrDefault(link.segment(), List.of())) {
                if (!member.router.equals(node.name())) {
                    others.add(member.link);
                }
            }
            for (ProtocolType protocol : Protocols.ALL) {
                protocol.plannedPeers(node.interfaceOf(link), others)
                        .ifPresent(count -> counts.computeIfAbsent(protocol.name(), _ -> new TreeMap<>())
                                .put(link.name(), count));
            }
        }
        return new PlannedPeers(counts);
    }
}
