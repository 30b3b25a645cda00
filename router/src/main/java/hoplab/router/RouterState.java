package hoplab.router;

import static java.util.Objects.requireNonNullElse;

import hoplab.router.ip.ArpEntry;
import hoplab.router.rip.OwnRoute;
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
        Map<String, Long> drops,
        RouterOptions options) {
    public RouterState {
        // A node of an earlier release does not report them.
        options = requireNonNullElse(options, RouterOptions.DEFAULTS);
    }

    public RouterState(
            long revision,
            List<PortState> ports,
            List<Route> routes,
            RipState rip,
            List<ArpEntry> arp,
            long forwardedPackets,
            Map<String, Long> drops) {
        this(revision, ports, routes, rip, arp, forwardedPackets, drops, RouterOptions.DEFAULTS);
    }

    /** One interface. */
    public record PortState(InterfaceConfig config, boolean up, long framesIn, long framesOut) {}

    /** A copy that no longer reads from the router. */
    public RouterState detached(boolean withRipRoutes) {
        RipState copy = rip.withRoutes(withRipRoutes ? List.copyOf(rip.routes()) : List.of());
        return new RouterState(revision, ports, routes, copy, arp, forwardedPackets, drops, options);
    }

    public String interfaceName(int port) {
        return port == OwnRoute.NO_PORT ? "-" : ports.get(port).config().name();
    }
}
