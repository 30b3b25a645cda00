package hoplab.cli.tables;

import hoplab.Internal;
import hoplab.cli.plan.Plan;
import hoplab.node.api.NextHops;
import hoplab.node.api.NodeSpec;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Lets a table name a next hop by its router, as textbooks do. */
@Internal
public final class NextHopNames {
    /** For a table whose lab is not known. */
    static final NextHopNames UNKNOWN = new NextHopNames(new Plan("", List.of(), List.of()), "", _ -> List.of());

    private final Plan plan;
    private final String router;
    private final Function<Prefix, List<Ipv4Address>> preferred;

    /** {@code preferred} gives the right next hops for a prefix, since two routers may share several links. */
    public NextHopNames(Plan plan, String router, Function<Prefix, List<Ipv4Address>> preferred) {
        this.plan = plan;
        this.router = router;
        this.preferred = preferred;
    }

    boolean isNode(String word) {
        return node(word).isPresent();
    }

    /** A node that is no neighbour stands for its first address. It throws {@link IllegalArgumentException} for the user. */
    List<Ipv4Address> addresses(String word, Prefix prefix) {
        NodeSpec node = Character.isDigit(word.isEmpty() ? '0' : word.charAt(0)) && word.contains(".")
                ? null
                : node(word).orElse(null);
        if (node == null || node.addresses().isEmpty()) {
            return List.of(NextHops.parse(word));
        }
        Set<Integer> segments = plan.find(router).stream()
                .flatMap(own -> own.links().stream())
                .map(NodeSpec.Link::segment)
                .collect(Collectors.toSet());
        List<Ipv4Address> shared = node.links().stream()
                .filter(link ->
                        segments.contains(link.segment()) && link.address().isAssigned())
                .map(link -> link.address().address())
                .toList();
        List<Ipv4Address> right =
                shared.stream().filter(preferred.apply(prefix)::contains).toList();
        return !right.isEmpty()
                ? right
                : !shared.isEmpty() ? shared : node.addresses().subList(0, 1);
    }

    private Optional<NodeSpec> node(String word) {
        return plan.nodes().stream()
                .filter(node -> node.name().equalsIgnoreCase(word))
                .findFirst();
    }
}
