package hoplab.cli.ospf;

import hoplab.cli.plan.Plan;
import hoplab.cli.plan.StateCheck;
import hoplab.node.api.NodeReport;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.ospf.NeighbourState;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfState;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A router has another as a neighbour in some state: on the named interface, or else on any. Down means on none. */
record NeighbourCheck(
        String router, String neighbour, @Nullable String interfaceName, NeighbourState state) implements StateCheck {
    @Override
    public String describe(Plan plan) {
        return router
                + (state == NeighbourState.DOWN
                        ? " does not have " + neighbour + " as an OSPF neighbour"
                        : " has the OSPF neighbour " + neighbour + " in the state " + state.title())
                + (interfaceName == null ? "" : " on " + interfaceName);
    }

    @Override
    public Optional<String> flaw(Plan plan, Map<String, NodeReport> reports) {
        List<Ipv4Address> addresses = plan.node(neighbour).addresses();
        Optional<RouterState> own = Optional.ofNullable(reports.get(router)).map(NodeReport::router);
        List<NeighbourState> found = own.map(Ospf::state).stream()
                .flatMap(ospf -> ospf.interfaces().stream())
                .filter(link -> interfaceName == null || link.name().equals(interfaceName))
                .flatMap(link -> link.neighbours().stream())
                .filter(peer -> addresses.contains(peer.address()))
                .map(OspfState.Peer::state)
                .toList();
        if (state == NeighbourState.DOWN ? found.isEmpty() : found.contains(state)) {
            return Optional.empty();
        }
        return Optional.of(
                own.isEmpty()
                        ? router + " is not running"
                        : found.isEmpty()
                                ? "it has no such neighbour"
                                : "the state is " + found.getFirst().title());
    }
}
