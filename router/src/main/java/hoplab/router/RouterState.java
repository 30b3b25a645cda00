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

    public String interfaceName(int port) {
        return ports.get(port).config().name();
    }
}
