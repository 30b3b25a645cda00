package hoplab.cli.rip;

import static java.util.Objects.requireNonNull;

import hoplab.cli.expect.FaultedPlan;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Software;
import hoplab.node.api.TableRow;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Policy;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipOptions;
import hoplab.router.rip.RipSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who hears whom in a plan, and where each network enters RIP. Routers are numbered in the plan's order. */
final class RipGraph {
    /** An interface that runs RIP. */
    record End(int router, InterfaceConfig config, RipSettings rip) {}

    /** Updates that leave by one interface are accepted by another, at a price. */
    record Edge(int number, End from, End to, int price) {
        boolean isClassful() {
            return from.rip.send() == RipSettings.Send.V1;
        }
    }

    /**
     * A router's own route.
     *
     * @param ownLink the RIP interface whose network it is, if so
     * @param exit the interface of a static route, and {@code via} its next hop
     */
    record Source(
            int router,
            int metric,
            @Nullable String ownLink,
            @Nullable String exit,
            @Nullable Ipv4Address via) {}

    final List<NodeSpec> routers;
    final int infinity;
    final List<List<Edge>> edgesFrom = new ArrayList<>();
    final List<List<Edge>> edgesTo = new ArrayList<>();
    final List<Edge> classfulEdges = new ArrayList<>();
    final NavigableMap<Prefix, List<Source>> sources = new TreeMap<>();

    /** Each router's connected and static routes. */
    final List<Map<Prefix, TableRow>> configured;

    /** Whether a route may travel further on a segment in two steps than in one, so that split horizon matters. */
    boolean hasUnevenSegment;

    /** Why the lab cannot be predicted at all, if so. */
    @Nullable
    String obstacle;

    private int edgeCount;

    RipGraph(FaultedPlan plan) {
        configured = plan.configured();
        routers = plan.routers();
        infinity = Rip.infinity(config(0));
        Map<Ipv4Address, String> owners =
                plan.faults().count() == 0 ? Map.of() : plan.plan().owners();
        Map<Integer, List<End>> segments = new TreeMap<>();
        for (NodeSpec node : routers) {
            RouterConfig config = requireNonNull(node.router());
            for (NodeSpec.Link link : node.links()) {
                InterfaceConfig each = config.interfaces().get(config.portNamed(link.name()));
                RipSettings rip = Rip.settings(each);
                if (rip != null) {
                    segments.computeIfAbsent(link.segment(), _ -> new ArrayList<>())
                            .add(new End(
                                    edgesFrom.size(),
                                    each,
                                    audible(rip, node.name(), link.segment(), plan.faults(), owners)));
                }
            }
            sources(edgesFrom.size(), config, configured.get(edgesFrom.size()))
                    .forEach((prefix, source) -> sources.computeIfAbsent(prefix, _ -> new ArrayList<>())
                            .add(source));
            edgesFrom.add(new ArrayList<>());
            edgesTo.add(new ArrayList<>());
        }
        for (List<End> segment : segments.values()) {
            segment.forEach(from ->
                    segment.stream().filter(to -> to.router != from.router).forEach(to -> connect(from, to)));
        }
    }

    RouterConfig config(int router) {
        return requireNonNull(routers.get(router).router());
    }

    private void connect(End from, End to) {
        boolean heard = RipAcceptance.holds(from, to, 0);
        boolean sameSubnet =
                from.config.address().subnet().equals(to.config.address().subnet());
        hasUnevenSegment |= !heard
                || !sameSubnet
                || !from.rip.out().equals(Policy.NONE)
                || !to.rip.in().equals(Policy.NONE);
        if (!from.rip.keys().isEmpty()
                && RipAcceptance.moments(from.rip, to.rip).anyMatch(at -> RipAcceptance.holds(from, to, at) != heard)) {
            obstacle = "whether " + pair(to, "accepts", from) + " changes as their keys begin and expire";
        }
        if (!heard) {
            return;
        }
        Edge edge = new Edge(
                edgeCount++,
                from,
                to,
                from.rip.out().offset() + to.config.cost() + to.rip.in().offset());
        edgesFrom.get(from.router).add(edge);
        edgesTo.get(to.router).add(edge);
        if (edge.isClassful()) {
            hasUnevenSegment = true;
            classfulEdges.add(edge);
            if (!sameSubnet) {
                obstacle = pair(to, "hears RIP version 1 from", from) + ", and their masks differ";
            } else if (Stream.of(from, to)
                    .anyMatch(end -> routers.get(end.router).kind() != Software.Kind.HOPLAB)) {
                obstacle = pair(to, "hears RIP version 1 from", from)
                        + ", and other routers have classful rules of their own";
            }
        }
    }

    private String pair(End first, String verb, End second) {
        return routers.get(first.router).name() + " " + verb + " "
                + routers.get(second.router).name();
    }

    /** An interface that cannot be heard sends nothing, and a neighbour that cannot answer ARP gets no unicast. */
    private static RipSettings audible(
            RipSettings rip, String router, int segment, Faults faults, Map<Ipv4Address, String> owners) {
        if (faults.mutes(segment, router)) {
            return rip.with(draft -> draft.send = RipSettings.Send.NONE);
        }
        return rip.neighbours().isEmpty()
                ? rip
                : rip.with(draft -> draft.neighbours = draft.neighbours.stream()
                        .filter(address -> !faults.mutes(segment, owners.getOrDefault(address, "")))
                        .toList());
    }

    /** Which of a router's connected and static routes it gives to RIP. */
    private static Map<Prefix, Source> sources(int router, RouterConfig config, Map<Prefix, TableRow> rows) {
        RipOptions options = Rip.options(config);
        Set<String> withRip = config.interfaces().stream()
                .filter(each -> Rip.settings(each) != null)
                .map(InterfaceConfig::name)
                .collect(Collectors.toSet());
        Map<Prefix, Source> sources = new HashMap<>();
        for (TableRow row : rows.values()) {
            String exit = row.interfaces().getFirst();
            boolean direct = row.nextHops().isEmpty();
            if (direct && withRip.contains(exit)) {
                sources.put(row.prefix(), new Source(router, row.metric(), exit, null, null));
            } else if (row.metric() < Rip.infinity(config)
                    && (direct ? options.redistributeConnected() : options.redistributeStatic())) {
                sources.put(
                        row.prefix(),
                        new Source(
                                router,
                                row.metric(),
                                null,
                                exit,
                                direct ? null : row.nextHops().getFirst()));
            }
        }
        if (options.defaultMetric() > 0) {
            sources.put(Prefix.DEFAULT, new Source(router, options.defaultMetric(), null, null, null));
        }
        return sources;
    }
}
