package hoplab.cli.plan;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Words;
import hoplab.node.api.NodeSpec;
import hoplab.node.peers.Suite;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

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

    /** Fails for a name that the user has got wrong. */
    public NodeSpec node(String wanted) {
        return nodes.stream()
                .filter(node -> node.name().equals(wanted))
                .findFirst()
                .orElseThrow(() -> Failure.badInput(name + " has no node '" + wanted + "'. Its nodes are "
                        + nodes.stream().map(NodeSpec::name).collect(Collectors.joining(", ")) + "."));
    }

    /** The other people's daemons that its nodes run. */
    public List<Suite> suites() {
        return nodes.stream()
                .map(NodeSpec::kind)
                .distinct()
                .sorted()
                .flatMap(kind -> Suite.of(kind).stream())
                .toList();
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
