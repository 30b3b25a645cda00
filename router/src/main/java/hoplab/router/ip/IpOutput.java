package hoplab.router.ip;

import hoplab.router.net.Ipv4Address;
import hoplab.router.table.Route;
import hoplab.router.table.RoutingTable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends packets on their way: route look-up, next hop, fragments, and the ICMP error where that fails. */
final class IpOutput {
    private static final long MILLIS_PER_DAY = 86_400_000;

    private final RoutingTable table;
    private final FrameSink sink;
    private final DropSink drops;
    private final long unixOffsetMillis;
    private final Frame error = Frame.allocate();
    private final IcmpRateLimiter errors = new IcmpRateLimiter();
    private Port[] ports = {};
    private ArpCache[] arpCaches = {};
    private long forwarded;

    IpOutput(List<Port> ports, RoutingTable table, FrameSink sink, DropSink drops, long unixOffsetMillis) {

        this.table = table;
        this.sink = sink;
        this.drops = drops;
        this.unixOffsetMillis = unixOffsetMillis;
        ports.forEach(this::add);
    }

    void add(Port port) {
        ports = Arrays.copyOf(ports, port.index() + 1);
        ports[port.index()] = port;
        arpCaches = Arrays.copyOf(arpCaches, ports.length);
        arpCaches[port.index()] = new ArpCache(port, sink, drops, this::nextHopUnanswered);
    }

    ArpCache arp(Port port) {
        return arpCaches[port.index()];
    }

    long forwarded() {
        return forwarded;
    }

    void countForwarded() {
        forwarded++;
    }

    void clearCounters() {
        forwarded = 0;
        Arrays.stream(ports).forEach(Port::clearCounters);
    }

    boolean isOwnAddress(int address) {
        for (Port port : ports) {
            if (port.address() == address) {
                return address != 0;
            }
        }
        return false;
    }

    /** Passes on another node's packet (RFC 1812 5.2.1.2). */
    void forward(Frame packet, long nowMillis) {
        Route route = routeFor(packet, nowMillis);
        if (route == null) {
            return;
        }
        if (Ipv4.ttl(packet) <= 1) {
            reject(packet, DropReason.TTL_EXPIRED, Icmp.Problem.TIME_EXCEEDED, nowMillis);
        } else if (send(packet, route, true, nowMillis)) {
            forwarded++;
        }
    }

    /** Sends a packet that starts at this node. */
    void originate(Frame packet, long nowMillis) {
        if (isOwnAddress(Ipv4.destination(packet))) {
            sink.deliverToPrograms(packet);
            return;
        }
        Route route = routeFor(packet, nowMillis);
        if (route != null) {
            send(packet, route, false, nowMillis);
        }
    }

    void reject(Frame packet, DropReason reason, Icmp.Problem problem, long nowMillis) {
        reject(packet, reason, problem, 0, nowMillis);
    }

    /** Drops the packet and tells its sender, unless RFC 1812 4.3.2.7 forbids that. */
    void reject(Frame packet, DropReason reason, Icmp.Problem problem, int restOfHeader, long nowMillis) {
        drops.dropped(reason);
        if (Ipv4.isLaterFragment(packet) || Icmp.mayBeError(packet)) {
            return;
        }
        if (!errors.take(nowMillis)) {
            drops.dropped(DropReason.ICMP_RATE_LIMIT);
            return;
        }
        int sender = Ipv4.source(packet);
        if (isOwnAddress(sender)) {
            Icmp.writeError(error, problem, restOfHeader, sender, packet);
            sink.deliverToPrograms(error);
            return;
        }
        Route back = table.longestMatch(sender);
        if (back != null && !back.discards() && (back.nextHop() != null || ports[back.port()].isNeighbour(sender))) {
            // RFC 1812 4.3.2.4: from the address of the interface that the error leaves by.
            Icmp.writeError(error, problem, restOfHeader, ports[back.port()].address(), packet);
            arpCaches[back.port()].send(
                    error, back.nextHop() == null ? sender : back.nextHop().bits(), nowMillis);
        }
    }

    /** The route to use, or null once the packet has been dropped. */
    private @Nullable Route routeFor(Frame packet, long nowMillis) {
        int destination = Ipv4.destination(packet);
        Route route = table.longestMatch(destination);
        if (route == null) {
            reject(packet, DropReason.NO_ROUTE, Icmp.Problem.NET_UNREACHABLE, nowMillis);
            return null;
        }
        if (route.discards()) {
            if (route.port() == Route.REJECT) {
                reject(packet, DropReason.DISCARD_ROUTE, Icmp.Problem.HOST_UNREACHABLE, nowMillis);
            } else {
                drops.dropped(DropReason.DISCARD_ROUTE);
            }
            return null;
        }
        Port port = ports[route.port()];
        if (route.nextHop() == null
                && port.subnet().contains(destination)
                && !port.subnet().isHost(destination)) {
            // RFC 2644: no directed broadcasts.
            drops.dropped(DropReason.NOT_FORWARDABLE);
            return null;
        }
        if (port.isLoopback()) {
            reject(packet, DropReason.NO_ROUTE, Icmp.Problem.HOST_UNREACHABLE, nowMillis);
            return null;
        }
        return route;
    }

    private boolean send(Frame packet, Route route, boolean inTransit, long nowMillis) {
        Port port = ports[route.port()];
        Ipv4Address gateway = route.nextHop();
        List<Route.Path> others = route.equalPaths();
        int choice = others.isEmpty() ? 0 : Flows.choose(packet, ports[0].address(), others.size() + 1);
        if (choice > 0) {
            port = ports[others.get(choice - 1).port()];
            gateway = others.get(choice - 1).nextHop();
        }
        boolean fits = Fragmenter.fits(packet, port.mtu());
        if (!fits && (Ipv4.mustStayWhole(packet) || (packet.offload() & Offload.SEGMENTATION) != 0)) {
            // RFC 1191 4: the error names the MTU.
            reject(packet, DropReason.TOO_BIG, Icmp.Problem.FRAGMENTATION_NEEDED, port.mtu(), nowMillis);
            return false;
        }
        if (inTransit) {
            Ipv4.decrementTtl(packet);
            if (IpOptions.arePresent(packet)) {
                int millisOfDay = (int) ((nowMillis + unixOffsetMillis) % MILLIS_PER_DAY);
                IpOptions.stamp(packet, port.address(), this::isOwnAddress, millisOfDay);
            }
        }
        ArpCache link = arpCaches[port.index()];
        int nextHop = gateway == null ? Ipv4.destination(packet) : gateway.bits();
        if (fits) {
            link.send(packet, nextHop, nowMillis);
        } else {
            Fragmenter.split(packet, port.mtu(), fragment -> link.send(fragment, nextHop, nowMillis));
        }
        return true;
    }

    private void nextHopUnanswered(Frame packet, long nowMillis) {
        reject(packet, DropReason.ARP_UNANSWERED, Icmp.Problem.HOST_UNREACHABLE, nowMillis);
    }
}
