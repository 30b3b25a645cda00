package hoplab.cli.labfile;

import static java.util.Objects.requireNonNull;

import hoplab.cli.plan.Plan;
import hoplab.node.api.NodeSpec;
import hoplab.router.net.Ipv4Address;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers the segments and chooses the gateways of a draft that has no errors. */
final class Planner {
    private final Map<String, List<LabDraft.Member>> segments;
    private final Map<String, Integer> numbers = new HashMap<>();

    private Planner(LabDraft lab) {
        segments = lab.segments();
        segments.keySet().forEach(name -> numbers.put(name, numbers.size()));
    }

    static Plan plan(LabDraft lab) {
        Planner planner = new Planner(lab);
        return new Plan(
                lab.name(),
                List.copyOf(planner.segments.keySet()),
                lab.nodes().stream().map(planner::spec).toList());
    }

    private NodeSpec spec(NodeDraft node) {
        List<NodeSpec.Link> links = node.links().stream()
                .map(link -> new NodeSpec.Link(
                        link.config().name(),
                        link.config().address(),
                        requireNonNull(numbers.get(link.segment())),
                        link.config().mtu()))
                .toList();
        return node.isRouter
                ? new NodeSpec(
                        node.name,
                        links,
                        node.routerConfig(),
                        null,
                        node.software,
                        List.of(),
                        node.configured == null ? null : node.configured.text())
                : new NodeSpec(
                        node.name,
                        links,
                        null,
                        hasGateway(node) ? gateway(node) : null,
                        node.software,
                        node.staticRoutes.stream().map(NodeDraft.Static::route).toList(),
                        null);
    }

    /** A default route under `static:` takes the place of the automatic one. */
    static boolean hasGateway(NodeDraft host) {
        return host.wantsGateway
                && host.interfaces.getFirst().config().address().isAssigned()
                && (host.gateway != null
                        || host.staticRoutes.stream()
                                .noneMatch(each -> each.route().prefix().length() == 0));
    }

    private @Nullable Ipv4Address gateway(NodeDraft host) {
        NodeDraft.Interface link = host.interfaces.getFirst();
        if (host.gateway != null) {
            Ipv4Address given = host.gateway.address();
            List<Ipv4Address> routers = requireNonNull(segments.get(link.segment())).stream()
                    .filter(member -> member.node().isRouter)
                    .map(member -> member.address().address())
                    .toList();
            if (!routers.contains(given)
                    && !routers.contains(Ipv4Address.UNSPECIFIED)
                    && link.config().address().isNeighbour(given.bits())) {
                host.gateway
                        .place()
                        .warning("no router on " + host.name + "'s segment has the address " + given
                                + (routers.isEmpty() ? "" : ". Did you mean " + routers.getFirst() + "?"));
            }
            return given;
        }
        for (LabDraft.Member member : requireNonNull(segments.get(link.segment()))) {
            if (member.node().isRouter
                    && link.config()
                            .address()
                            .isNeighbour(member.address().address().bits())) {
                return member.address().address();
            }
        }
        host.place.warning(host.name + " has no gateway: no router is in "
                + link.config().address().subnet() + " on its segment"
                + (requireNonNull(segments.get(link.segment())).stream()
                                .anyMatch(member -> !member.address().isAssigned())
                        ? ". Give it a `gateway` with the address that the router will get."
                        : ""));
        return null;
    }
}
