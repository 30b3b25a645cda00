package hoplab.cli.expect;

import static java.util.Objects.requireNonNull;

import hoplab.cli.plan.Plan;
import hoplab.node.api.Faults;
import hoplab.node.api.NodeSpec;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.net.Ipv4Address;
import hoplab.router.rip.RipSettings;
import java.util.Map;
import java.util.function.Predicate;

/** A plan with its faults built in: what is down is not there, and what cannot be heard sends nothing. */
final class FaultedPlan {
    private FaultedPlan() {}

    static Plan of(Plan plan, Faults faults) {
        return faults.count() == 0
                ? plan
                : new Plan(
                        plan.name(),
                        plan.segments(),
                        plan.routers().stream()
                                .map(node -> of(node, faults, plan))
                                .toList());
    }

    private static NodeSpec of(NodeSpec node, Faults faults, Plan plan) {
        RouterConfig config = faults.reprice(node, requireNonNull(node.router()), Faults.NONE);
        Predicate<String> isUp = name -> !faults.takesDown(node, name);
        for (NodeSpec.Link link : node.links()) {
            InterfaceConfig each = config.interfaces().get(config.portNamed(link.name()));
            if (each.rip() != null && faults.mutes(link.segment(), node.name())) {
                config = config.withInterface(
                        each.withRip(each.rip().with(draft -> draft.send = RipSettings.Send.NONE)));
            } else if (each.rip() != null && !each.rip().neighbours().isEmpty()) {
                // A neighbour that cannot answer ARP gets no unicast.
                Map<Ipv4Address, String> owners = plan.owners();
                config = config.withInterface(each.withRip(each.rip()
                        .with(draft -> draft.neighbours = draft.neighbours.stream()
                                .filter(address -> !faults.mutes(link.segment(), owners.getOrDefault(address, "")))
                                .toList())));
            }
        }
        RouterConfig whole = config;
        RouterConfig rest = new RouterConfig(
                whole.interfaces().stream()
                        .filter(each -> isUp.test(each.name()))
                        .toList(),
                whole.staticRoutes().stream()
                        .filter(route -> isUp.test(whole.interfaces()
                                .get(whole.portTowards(route.via()).orElseThrow())
                                .name()))
                        .toList(),
                whole.infinity(),
                whole.options());
        return new NodeSpec(
                node.name(),
                node.links().stream().filter(link -> isUp.test(link.name())).toList(),
                rest,
                null,
                node.software());
    }
}
