package hoplab.router;

import hoplab.Internal;
import hoplab.router.ip.ArpEntry;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipState;
import hoplab.router.table.Route;
import java.util.List;
import java.util.Map;

/**
 * A snapshot of a router. A router whose {@code revision} is the same in two snapshots changed no route in between.
 *
 * @param routes the routes in use, sorted by prefix
 * @param drops the counts that are not zero, by the labels of their causes
 * @param protocols each protocol's own snapshot
 */
public record RouterState(
        long revision,
        List<PortState> ports,
        List<Route> routes,
        List<ArpEntry> arp,
        long forwardedPackets,
        Map<String, Long> drops,
        @Internal ProtocolValues protocols) {
    /** One interface. */
    public record PortState(InterfaceConfig config, boolean up, long framesIn, long framesOut) {}

    /** @deprecated each protocol's snapshot is in {@link #protocols} */
    @Deprecated
    public RouterState(
            long revision,
            List<PortState> ports,
            List<Route> routes,
            RipState rip,
            List<ArpEntry> arp,
            long forwardedPackets,
            Map<String, Long> drops,
            RouterOptions options) {
        this(
                revision,
                ports,
                routes,
                arp,
                forwardedPackets,
                drops,
                options.addTo(ProtocolValues.NONE).with(Rip.STATE, rip));
    }

    /** @deprecated each protocol's snapshot is in {@link #protocols} */
    @Deprecated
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

    /** A copy that no longer reads from the router, with or without the protocols' own routes. */
    public RouterState detached(boolean withDatabases) {
        return new RouterState(
                revision, ports, routes, arp, forwardedPackets, drops, protocols.detached(withDatabases));
    }

    /** A protocol's own route may have no port, which a negative number says. */
    public String interfaceName(int port) {
        return port < 0 ? "-" : ports.get(port).config().name();
    }

    /** @deprecated use {@link Rip#state} */
    @Deprecated
    public RipState rip() {
        return Rip.state(this);
    }

    /** @deprecated use {@link #protocols} */
    @Deprecated
    public RouterOptions options() {
        return RouterOptions.of(protocols);
    }
}
