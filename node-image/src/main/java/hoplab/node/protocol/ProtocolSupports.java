package hoplab.node.protocol;

import hoplab.node.bgp.BgpSupport;
import hoplab.node.ospf.OspfSupport;
import hoplab.node.pim.PimSupport;
import hoplab.node.rip.RipSupport;
import hoplab.router.protocol.Protocols;
import hoplab.router.table.Route;
import java.util.List;
import java.util.Optional;

/** The node's list of protocols. No other class outside a protocol's package names one. */
public final class ProtocolSupports {
    public static final List<ProtocolSupport> ALL =
            List.of(new RipSupport(), new OspfSupport(), new BgpSupport(), new PimSupport());

    private ProtocolSupports() {}

    public static Optional<ProtocolSupport> named(String name) {
        for (ProtocolSupport protocol : ALL) {
            if (protocol.type().name().equals(name)) {
                return Optional.of(protocol);
            }
        }
        return Optional.empty();
    }

    /** Nothing for a connected or static route. */
    public static Optional<ProtocolSupport> of(Route route) {
        return Protocols.ofSource(route.type().label()).flatMap(type -> named(type.name()));
    }
}
