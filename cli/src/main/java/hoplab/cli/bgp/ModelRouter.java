package hoplab.cli.bgp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hoplab.node.api.NodeSpec;
import hoplab.router.bgp.Bgp;
import hoplab.router.bgp.BgpOptions;
import hoplab.router.net.Ipv4Address;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A router that runs BGP, in the computed tables. */
final class ModelRouter {
    /** Its place among the plan's routers. */
    final int number;

    final NodeSpec spec;
    final BgpOptions options;
    final Ipv4Address id;
    final Set<Ipv4Address> addresses;
    final List<ModelSession> out = new ArrayList<>();
    final List<ModelSession> in = new ArrayList<>();

    /** The planned node has all its addresses, also those of interfaces that are down. */
    ModelRouter(int number, NodeSpec planned, BgpOptions options) {
        this.number = number;
        this.spec = planned;
        this.options = options;
        id = Bgp.routerId(requireNonNull(planned.router()));
        addresses = Set.copyOf(planned.addresses());
    }

    Ipv4Address clusterId() {
        return requireNonNullElse(options.clusterId(), id);
    }
}
