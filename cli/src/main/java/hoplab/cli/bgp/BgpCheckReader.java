package hoplab.cli.bgp;

import hoplab.cli.labfile.Fields;
import hoplab.cli.labfile.StateCheckReader;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.StateCheck;
import hoplab.cli.plan.Target;
import hoplab.node.api.NodeReport;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Values;
import hoplab.node.bgp.OscillationReport;
import hoplab.router.RouterState;
import hoplab.router.bgp.Bgp;
import hoplab.router.bgp.BgpState;
import hoplab.router.bgp.SessionState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads the checks of a peering and of an oscillation. */
final class BgpCheckReader implements StateCheckReader {
    @Override
    public List<String> keys() {
        return List.of("peer", "state", "oscillates");
    }

    @Override
    public StateCheck read(Plan plan, Fields fields, Supplier<Target> place) {
        boolean ofPeering = fields.get("peer") != null;
        if (Stream.concat(
                        Stream.of("interface", "segment", "between"),
                        ofPeering ? Stream.of("oscillates") : Stream.of("state", "router"))
                .anyMatch(key -> fields.get(key) != null)) {
            throw new IllegalArgumentException(
                    "write it as `expect: {router: R1, peer: R2, state: established}`, or as `expect: {oscillates: 10.0.0.0/24, within: 30s}`");
        }
        if (!ofPeering) {
            return new Oscillates(fields.parse("oscillates", "a network", Prefix::parse, Prefix.DEFAULT));
        }
        fields.require("router");
        return new Peered(
                fields.parse(
                        "router", "a router", name -> plan.requireTable(name).name(), ""),
                fields.parse(
                        "peer",
                        "a node or an address",
                        name -> plan.find(name).isPresent()
                                ? name
                                : plan.addressOf(name).toString(),
                        ""),
                fields.parse(
                        "state",
                        "established or down",
                        text -> Values.choice(text, List.of("established", "down"), word -> word)
                                .equals("established"),
                        true));
    }

    /** A router has an established peering with a node or an address, or has none. */
    private record Peered(String router, String peer, boolean established) implements StateCheck {
        @Override
        public String describe(Plan plan) {
            return router + (established ? " has an" : " has no") + " established BGP peering with " + peer;
        }

        @Override
        public Optional<String> flaw(Plan plan, Map<String, NodeReport> reports) {
            List<Ipv4Address> addresses =
                    plan.find(peer).map(NodeSpec::addresses).orElseGet(() -> List.of(Ipv4Address.parse(peer)));
            Optional<RouterState> own = Optional.ofNullable(reports.get(router)).map(NodeReport::router);
            List<BgpState.PeerState> found = own.map(Bgp::state).stream()
                    .flatMap(state -> state.peers().stream())
                    .filter(each -> addresses.contains(each.address()))
                    .toList();
            if (found.stream().anyMatch(each -> each.state() == SessionState.ESTABLISHED) == established) {
                return Optional.empty();
            }
            return Optional.of(
                    own.isEmpty()
                            ? router + " is not running"
                            : found.isEmpty()
                                    ? "it has no such neighbour"
                                    : !established
                                            ? "it is established"
                                            : "the state is "
                                                    + found.getFirst().state().title()
                                                    + (found.getFirst().lastError() == null
                                                            ? ""
                                                            : ". Its last error: "
                                                                    + found.getFirst()
                                                                            .lastError()));
        }
    }

    /** Routers keep changing their best path to the prefix. */
    private record Oscillates(Prefix prefix) implements StateCheck {
        @Override
        public String describe(Plan plan) {
            return "BGP oscillates for " + prefix;
        }

        @Override
        public Optional<String> flaw(Plan plan, Map<String, NodeReport> reports) {
            return OscillationReport.find(plan.nodes(), reports, prefix).isPresent()
                    ? Optional.empty()
                    : Optional.of("no router keeps changing its best path");
        }

        @Override
        public String evidence(Plan plan, Map<String, NodeReport> reports) {
            return OscillationReport.find(plan.nodes(), reports, prefix)
                    .map(OscillationReport::text)
                    .orElse("");
        }
    }
}
