package hoplab.cli.view;

import static java.util.Objects.requireNonNull;

import hoplab.cli.plan.Lab;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Target;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Values;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.Protocols;
import hoplab.router.table.RouteType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the page draws. Its components are its JSON, and hold no keys.
 *
 * @param infinity the metric that means "unreachable", or null if no protocol has one
 * @param protocols the unicast protocols that the lab runs
 * @param multicast whether it also routes to groups
 */
record Topology(
        String name,
        String description,
        @Nullable Integer infinity,
        int maxCost,
        List<Protocol> protocols,
        List<Node> nodes,
        List<Segment> segments,
        boolean multicast) {
    /** Its sources are those of its routes in tables. */
    record Protocol(String title, List<String> sources) {}

    /** Its kind is host, hoplab, frr, bird or other. */
    record Node(String name, String kind, List<Port> ports) {}

    /** A loopback's segment is {@link Target#NO_SEGMENT}. */
    record Port(
            String name,
            @Nullable Ipv4Address address,
            @Nullable Prefix subnet,
            int segment,
            int cost) {}

    /** Its label adds the subnets where the name is not one. */
    record Segment(String name, String label) {}

    static Topology of(Lab lab) {
        Plan plan = lab.plan();
        List<List<Plan.Member>> members = plan.members();
        List<Segment> segments = new ArrayList<>();
        for (String name : plan.segments()) {
            Stream<String> subnets = members.get(segments.size()).stream()
                    .map(member -> member.link().address())
                    .filter(InterfaceAddress::isAssigned)
                    .map(address -> address.subnet().toString());
            segments.add(new Segment(
                    name, Stream.concat(Stream.of(name), subnets).distinct().collect(Collectors.joining(" "))));
        }
        ProtocolValues settings =
                requireNonNull(plan.routers().getFirst().router()).protocols();
        Integer infinity = plan.relevantProtocols().stream()
                .flatMap(protocol -> protocol.infinity(settings).stream().boxed())
                .max(Integer::compare)
                .orElse(null);
        List<Protocol> protocols = plan.protocols().stream()
                .map(protocol -> new Protocol(
                        protocol.title(),
                        protocol.routeTypes().stream().map(RouteType::label).toList()))
                .toList();
        return new Topology(
                plan.name(),
                lab.script().description(),
                infinity,
                plan.maxCost(),
                protocols,
                plan.nodes().stream().map(Topology::node).toList(),
                segments,
                Protocols.ALL.stream()
                        .anyMatch(protocol -> !Protocols.UNICAST.contains(protocol) && plan.runs(protocol)));
    }

    private static Node node(NodeSpec node) {
        RouterConfig router = node.router();
        return router == null
                ? new Node(
                        node.name(),
                        "host",
                        node.links().stream()
                                .map(link -> port(node, link.name(), link.address(), 1))
                                .toList())
                : new Node(
                        node.name(),
                        Values.word(node.kind()),
                        router.interfaces().stream()
                                .filter(each -> !each.isVacant())
                                .map(each -> port(node, each.name(), each.address(), each.cost()))
                                .toList());
    }

    private static Port port(NodeSpec node, String name, InterfaceAddress address, int cost) {
        return new Port(
                name,
                address.isAssigned() ? address.address() : null,
                address.isAssigned() ? address.subnet() : null,
                Target.ofInterface(node, name).segment(),
                cost);
    }
}
