package hoplab.router;

import hoplab.router.ip.ArpEntry;
import hoplab.router.rip.RipState;
import hoplab.router.table.Route;
import java.util.List;
import java.util.Map;

/**
 * A snapshot of a router. A router whose {@code revision} is the same in two snapshots changed no route in between.
 *
 * @param routes the routes in use, sorted by prefix
 * @param drops the counts that are not zero, by {@link DropReason#label}
 */
public record RouterState(
        long revision,
        List<PortState> ports,
        List<Route> routes,
        RipState rip,
        List<ArpEntry> arp,
        long forwardedPackets,
        Map<String, Long> drops) {
    /** One interface. */
    public record PortState(InterfaceConfig config, boolean up, long framesIn, long framesOut) {}

    /** A copy that no longer reads from the router. */
    public RouterState detached(boolean withRipRoutes) {
        RipState copy = new RipState(
                rip.infinity(),
                rip.updatePending(),
                withRipRoutes ? List.copyOf(rip.routes()) : List.of(),
                rip.messages());
        return new RouterState(revision, ports, routes, copy, arp, forwardedPackets, drops);
    }

    public String interfaceName(int port) {
        return ports.get(port).config().name();
    }
}
