package hoplab.cli.pim;

import hoplab.cli.io.Words;
import hoplab.cli.multicast.GroupTrees;
import hoplab.cli.plan.Plan;
import hoplab.node.api.NodeSpec;
import hoplab.router.net.Ipv4Address;
import hoplab.router.pim.Pim;
import hoplab.router.pim.PimState;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the routers' entries for one group together into trees. */
record TreeListing(PimView view) {
    GroupTrees of(@Nullable Ipv4Address wanted) {
        List<GroupTrees.Tree> trees = new ArrayList<>();
        if (wanted == null) {
            List<String> rps = routers()
                    .flatMap(router -> view.entry(router, null).stream())
                    .flatMap(entry -> Stream.ofNullable(entry.rp()))
                    .distinct()
                    .map(view.lab::named)
                    .toList();
            if (!rps.isEmpty()) {
                trees.add(new Walk(null)
                        .tree("The shared tree, from the rendezvous point " + String.join(" or ", rps), List.of()));
            }
        }
        for (Ipv4Address source : view.sources()) {
            if (wanted == null || wanted.equals(source)) {
                trees.add(new Walk(source).tree("The packets of " + view.lab.named(source), registers(source)));
            }
        }
        return new GroupTrees(
                view.group,
                view.lab.plan.nodes().stream()
                        .filter(node -> !view.joins(node).isEmpty())
                        .map(NodeSpec::name)
                        .toList(),
                trees,
                warnings());
    }

    private List<String> warnings() {
        if (!view.lab.plan.runs(Pim.TYPE)) {
            return List.of(PimView.RUNS_NOWHERE);
        }
        Map<Ipv4Address, List<String>> users = new TreeMap<>();
        for (NodeSpec router : view.lab.plan.routers()) {
            Ipv4Address rp = view.rp(router);
            if (rp != null) {
                users.computeIfAbsent(rp, _ -> new ArrayList<>()).add(router.name());
            }
        }
        return users.size() < 2
                ? List.of()
                : List.of(users.entrySet().stream()
                        .map(each -> view.lab.named(each.getKey()) + " in " + Words.some(each.getValue()))
                        .collect(Collectors.joining(
                                ", but ", "the routers do not agree on the rendezvous point. It is ", "")));
    }

    private Stream<NodeSpec> routers() {
        return view.lab.plan.routers().stream();
    }

    private List<GroupTrees.Tunnel> registers(Ipv4Address source) {
        List<GroupTrees.Tunnel> tunnels = new ArrayList<>();
        for (NodeSpec router : view.lab.plan.routers()) {
            long packets =
                    view.flow(router, source).map(PimState.Flow::registered).orElse(0L);
            Ipv4Address rp = view.rp(router);
            if (packets > 0 && rp != null) {
                tunnels.add(new GroupTrees.Tunnel(
                        router.name(),
                        view.name(rp),
                        packets,
                        view.entry(router, source)
                                .filter(entry -> entry.has(PimState.Flag.REGISTERING))
                                .isPresent()));
            }
        }
        return tunnels;
    }

    /** Follows one source's packets, or with none the shared tree, from the root down. */
    private final class Walk {
        private final @Nullable Ipv4Address source;
        private final List<GroupTrees.Link> links = new ArrayList<>();
        private final Set<String> reached = new HashSet<>();

        Walk(@Nullable Ipv4Address source) {
            this.source = source;
        }

        GroupTrees.Tree tree(String title, List<GroupTrees.Tunnel> registers) {
            return new GroupTrees.Tree(
                    source,
                    title,
                    links(),
                    registers,
                    routers().filter(this::isCutOff).map(NodeSpec::name).toList());
        }

        private boolean isCutOff(NodeSpec router) {
            List<Plan.Member> ends = PimView.ends(router);
            return ends.stream().anyMatch(end -> view.forwards(end, source))
                    && ends.stream().noneMatch(this::isFed)
                    && view.entry(router, source)
                            .filter(entry -> entry.has(PimState.Flag.CONNECTED)
                                    || (entry.rp() != null && router.addresses().contains(entry.rp())))
                            .isEmpty();
        }

        private List<GroupTrees.Link> links() {
            Plan.Member sender = source == null ? null : view.holder(source).orElse(null);
            if (sender != null) {
                long copies = view.beside(sender).stream()
                        .mapToLong(end -> count(end, PimState.Flow::received))
                        .max()
                        .orElse(0);
                add(
                        sender,
                        0,
                        Math.max(
                                0,
                                copies
                                        - view.beside(sender).stream()
                                                .mapToLong(end -> count(end, PimState.Flow::sent))
                                                .sum()),
                        "the source");
            }
            // The rendezvous point is a root too, and so is a router at which a broken branch begins.
            routers()
                    .filter(router -> PimView.ends(router).stream().noneMatch(this::isFed))
                    .forEach(router -> descend(router, 0));
            routers().forEach(router -> descend(router, 0));
            routers()
                    .flatMap(router -> PimView.ends(router).stream())
                    .filter(end -> !view.forwards(end, source))
                    .forEach(this::addUnused);
            return links;
        }

        private void descend(NodeSpec router, int depth) {
            if (reached.add(router.name())) {
                for (Plan.Member end : PimView.ends(router)) {
                    view.branch(end, source)
                            .filter(branch -> branch.reason().forwards())
                            .ifPresent(branch -> add(end, depth, count(end, PimState.Flow::sent), view.reason(branch)));
                }
            }
        }

        private void add(Plan.Member from, int depth, long copies, String reason) {
            List<NodeSpec> takers = view.beside(from).stream()
                    .filter(end -> end.node().router() == null ? view.isMember(end.node(), source) : takesFrom(end))
                    .map(Plan.Member::node)
                    .toList();
            links.add(new GroupTrees.Link(
                    from.node().name(),
                    view.segment(from),
                    takers.stream().map(NodeSpec::name).toList(),
                    true,
                    depth,
                    copies,
                    reason));
            takers.stream().filter(node -> node.router() != null).forEach(router -> descend(router, depth + 1));
        }

        private void addUnused(Plan.Member end) {
            long copies = count(end, PimState.Flow::sent);
            Optional<String> reason = view.branch(end, source).map(view::reason);
            if (copies > 0 || reason.isPresent()) {
                links.add(new GroupTrees.Link(
                        end.node().name(),
                        view.segment(end),
                        view.beside(end).stream()
                                .map(other -> other.node().name())
                                .toList(),
                        false,
                        0,
                        copies,
                        reason.orElse(view.link(end).isEmpty() ? "the interface is down" : "no longer wanted")));
            }
        }

        private boolean takesFrom(Plan.Member end) {
            return view.entry(end.node(), source)
                    .filter(entry -> end.link().name().equals(entry.incoming()))
                    .isPresent();
        }

        private boolean isFed(Plan.Member end) {
            return takesFrom(end) && view.beside(end).stream().anyMatch(other -> view.forwards(other, source));
        }

        private long count(Plan.Member end, Function<PimState.Flow, Map<String, Long>> counts) {
            return view.flow(end.node(), source)
                    .map(flow -> counts.apply(flow).getOrDefault(end.link().name(), 0L))
                    .orElse(0L);
        }
    }
}
