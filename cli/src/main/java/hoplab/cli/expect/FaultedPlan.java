package hoplab.cli.expect;

import static java.util.Objects.requireNonNull;

import hoplab.Internal;
import hoplab.cli.plan.Plan;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.TableRow;
import hoplab.router.RouterConfig;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A plan's routers with its faults built in: what is down is not there, and the costs are those in force.
 *
 * @param plan as it is with no faults
 * @param configured each router's connected and static routes
 */
@Internal
public record FaultedPlan(Plan plan, Faults faults, List<NodeSpec> routers, List<Map<Prefix, TableRow>> configured) {
    static FaultedPlan of(Plan plan, Faults faults) {
        List<NodeSpec> routers = faults.count() == 0
                ? plan.routers()
                : plan.routers().stream().map(node -> whatIsUp(node, faults)).toList();
        return new FaultedPlan(
                plan,
                faults,
                routers,
                routers.stream()
                        .map(node -> ConfiguredRows.of(requireNonNull(node.router())))
                        .toList());
    }

    private static NodeSpec whatIsUp(NodeSpec node, Faults faults) {
        RouterConfig whole = faults.startConfig(node);
        Predicate<String> isUp = name -> !faults.takesDown(node, name);
        RouterConfig rest = new RouterConfig(
                whole.interfaces().stream()
                        .filter(each -> isUp.test(each.name()))
                        .toList(),
                whole.staticRoutes().stream()
                        .filter(route -> isUp.test(whole.interfaces()
                                .get(whole.portTowards(route.via()).orElseThrow())
                                .name()))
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
