package hoplab.cli.sweep;

import hoplab.cli.plan.Fault;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Target;
import hoplab.node.api.NodeSpec;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One or more failures that strike together.
 *
 * @param announced whether the neighbours lose their carrier, and so notice at once
 * @param partitions whether it leaves running routers with no way to each other
 */
public record FailureCase(int number, String name, boolean announced, boolean partitions, List<Fault> faults) {
    private record Part(String name, List<Fault> announced, List<Fault> silent) {}

    /** Every link and every router, alone and, at depth 2, in pairs. */
    public static List<FailureCase> all(Plan plan, int depth) {
        List<Part> parts = parts(plan);
        List<List<Part>> groups = new ArrayList<>(parts.stream().map(List::of).toList());
        for (int first = 0; depth > 1 && first < parts.size(); first++) {
            for (Part second : parts.subList(first + 1, parts.size())) {
                groups.add(List.of(parts.get(first), second));
            }
        }
        int islands = islands(plan, List.of());
        List<FailureCase> cases = new ArrayList<>();
        for (List<Part> group : groups) {
            String name = group.stream().map(Part::name).collect(Collectors.joining(" + "));
            List<Fault> announced =
                    group.stream().flatMap(part -> part.announced.stream()).toList();
            boolean partitions = islands(plan, announced) > islands;
            cases.add(new FailureCase(cases.size() + 1, name, true, partitions, announced));
            // A stub network that fails silently changes no route.
            if (group.stream().noneMatch(part -> part.silent.isEmpty())) {
                cases.add(new FailureCase(
                        cases.size() + 1,
                        name,
                        false,
                        partitions,
                        group.stream().flatMap(part -> part.silent.stream()).toList()));
            }
        }
        return cases;
    }

    private static List<Part> parts(Plan plan) {
        List<List<Plan.Member>> members = plan.members();
        List<Part> parts = new ArrayList<>();
        for (int segment = 0; segment < members.size(); segment++) {
            Target target = new Target(segment, null);
            long routers = members.get(segment).stream()
                    .filter(member -> member.node().router() != null)
                    .count();
            if (routers > 0) {
                parts.add(new Part(
                        target.describe(plan),
                        List.of(new Fault.Cut(target, false)),
                        routers == 1 ? List.of() : List.of(new Fault.Cut(target, true))));
            }
        }
        for (NodeSpec router : plan.routers()) {
            Fault stop = new Fault.Power(router.name(), false);
            // On a shared segment, the switch keeps the others' carrier up.
            Stream<Fault> cables = router.links().stream()
                    .filter(link -> members.get(link.segment()).size() == 2)
                    .map(link -> new Fault.Cut(new Target(link.segment(), null), false));
            parts.add(new Part(
                    "router " + router.name(),
                    Stream.concat(Stream.of(stop), cables).toList(),
                    List.of(stop)));
        }
        return parts;
    }

    /** Into how many groups the running routers fall. */
    private static int islands(Plan plan, List<Fault> faults) {
        List<NodeSpec> left = new ArrayList<>(plan.routers());
        left.removeIf(router -> faults.contains(new Fault.Power(router.name(), false)));
        int islands = 0;
        for (; !left.isEmpty(); islands++) {
            BitSet reached = new BitSet();
            for (List<NodeSpec> found = List.of(left.getFirst()); !found.isEmpty(); ) {
                left.removeAll(found);
                found.stream()
                        .flatMap(router -> router.links().stream())
                        .map(NodeSpec.Link::segment)
                        .filter(segment -> !faults.contains(new Fault.Cut(new Target(segment, null), false)))
                        .forEach(reached::set);
                found = left.stream()
                        .filter(router -> router.links().stream().anyMatch(link -> reached.get(link.segment())))
                        .toList();
            }
        }
        return islands;
    }
}
