package hoplab.cli.expect;

import static java.util.Objects.requireNonNull;

import hoplab.Internal;
import hoplab.cli.plan.Plan;
import hoplab.cli.tables.Tables;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.TableRow;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.StaticRoute;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A plan's routers with its faults built in: what is down is not there, and the costs are those in force.
 *
 * @param plan as it is with no faults
 * @param configured each router's connected and static routes
 * @param bestStatic the static routes behind each of those rows
 * @param learned the learned routes that are taken to be in use, in the routers where a protocol depends on them
 * @param observed the tables of a run, by the routers' names. Of several stable states, the one like these is wanted.
 */
@Internal
public record FaultedPlan(
        Plan plan,
        Faults faults,
        List<NodeSpec> routers,
        List<Map<Prefix, TableRow>> configured,
        List<Map<Prefix, List<StaticRoute>>> bestStatic,
        Map<Integer, Map<Prefix, Learned>> learned,
        Map<String, List<TableRow>> observed) {
    /** A route of a protocol, with its tag. */
    public record Learned(TableRow row, int tag) {}

    static FaultedPlan of(Plan plan, Faults faults) {
        List<NodeSpec> routers =
                plan.routers().stream().map(node -> whatIsUp(node, faults)).toList();
        return new FaultedPlan(
                plan,
                faults,
                routers,
                routers.stream()
                        .map(node -> ConfiguredRows.of(requireNonNull(node.router())))
                        .toList(),
                routers.stream()
                        .map(node -> ConfiguredRows.bestStatic(requireNonNull(node.router())))
                        .toList(),
                Map.of(),
                Map.of());
    }

    FaultedPlan with(Map<Integer, Map<Prefix, Learned>> other) {
        return new FaultedPlan(plan, faults, routers, configured, bestStatic, other, observed);
    }

    FaultedPlan observing(Tables found) {
        return new FaultedPlan(
                plan,
                faults,
                routers,
                configured,
                bestStatic,
                learned,
                found.routers().stream().collect(Collectors.toMap(Tables.Table::router, Tables.Table::routes)));
    }

    public Map<Prefix, Learned> learnedBy(int router) {
        return learned.getOrDefault(router, Map.of());
    }

    /** The first of the static routes that a router has to the prefix. */
    public StaticRoute staticRoute(int router, Prefix prefix) {
        return requireNonNull(bestStatic.get(router).get(prefix)).getFirst();
    }

    private static NodeSpec whatIsUp(NodeSpec node, Faults faults) {
        RouterConfig whole = faults.startConfig(node);
        Set<String> up = whole.interfaces().stream()
                .filter(each -> each.isUsable() && !faults.takesDown(node, each.name()))
                .map(InterfaceConfig::name)
                .collect(Collectors.toSet());
        Predicate<String> isUp = up::contains;
        IntPredicate leadsOn =
                port -> port < 0 ? !faults.stopped().contains(node.name()) : isUp.test(whole.interfaceName(port));
        RouterConfig rest = new RouterConfig(
                whole.interfaces().stream()
                        .filter(each -> isUp.test(each.name()))
                        .toList(),
                whole.staticRoutes().stream()
                        .filter(route -> whole.portOf(route).stream().anyMatch(leadsOn))
                        .toList(),
                whole.protocols());
        return new NodeSpec(
                node.name(),
                node.links().stream().filter(link -> isUp.test(link.name())).toList(),
                rest,
                null,
                node.software());
    }
}
