package hoplab.cli.plan;

import hoplab.cli.io.Words;
import hoplab.node.api.NodeSpec;
import java.util.ArrayList;
import java.util.List;

/**
 * What a runtime builds.
 *
 * @param segments their names; a link refers to one by its place here
 */
public record Plan(String name, List<String> segments, List<NodeSpec> nodes) {
    /** One interface on a segment. */
    public record Member(NodeSpec node, NodeSpec.Link link) {}

    public List<NodeSpec> routers() {
        return nodes.stream().filter(node -> node.router() != null).toList();
    }

    /** The interfaces on each segment, in the order of {@link #segments}. */
    public List<List<Member>> members() {
        List<List<Member>> members = new ArrayList<>();
        segments.forEach(_ -> members.add(new ArrayList<>()));
        for (NodeSpec node : nodes) {
            for (NodeSpec.Link link : node.links()) {
                members.get(link.segment()).add(new Member(node, link));
            }
        }
        return members;
    }

    public String summary() {
        int hosts = nodes.size() - routers().size();
        return Words.count(routers().size(), "router") + (hosts == 0 ? "" : ", " + Words.count(hosts, "host")) + ", "
                + Words.count(segments.size(), "segment");
    }
}
