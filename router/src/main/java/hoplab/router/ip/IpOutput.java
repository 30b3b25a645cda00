package hoplab.router.ip;

import hoplab.router.net.Ipv4Address;
import hoplab.router.table.Route;
import hoplab.router.table.RoutingTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends packets on their way: route look-up, next hop, and the ICMP error where that fails. */
final class IpOutput {
    private final Port[] ports;
    private final ArpCache[] arpCaches;
    private final RoutingTable table;
    private final FrameSink sink;
    private final DropSink drops;
    private final Frame error = Frame.allocate();
    private long forwarded;

    IpOutput(List<Port> ports, RoutingTable table, FrameSink sink, DropSink drops) {
        this.ports = ports.toArray(Port[]::new);
        this.table = table;
        this.sink = sink;
        this.drops = drops;
        this.arpCaches = new ArpCache[ports.size()];
        for (Port port : ports) {
            arpCaches[port.index()] = new ArpCache(port, sink, drops, this::nextHopUnanswered);
        }
    }

    ArpCache arp(Port port) {
        return arpCaches[port.index()];
    }

    long forwarded() {
        return forwarded;
    }

    boolean isOwnAddress(int address) {
        for (Port port : ports) {
            if (port.address() == address) {
                return true;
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
            return;
        }
        Ipv4.decrementTtl(packet);
        forwarded++;
        send(packet, route, nowMillis);
    }

    /** Sends a packet that starts at this node. */
    void originate(Frame packet, long nowMillis) {
        if (isOwnAddress(Ipv4.destination(packet))) {
            sink.deliverToPrograms(packet);
            return;
        }
        Route route = routeFor(packet, nowMillis);
        if (route != null) {
            send(packet, route, nowMillis);
        }
    }

    /** Drops the packet and tells its sender, unless RFC 1812 4.3.2.7 forbids that. */
    void reject(Frame packet, DropReason reason, Icmp.Problem problem, long nowMillis) {
        drops.dropped(reason);
        if (Ipv4.isLaterFragment(packet) || Icmp.mayBeError(packet)) {
            return;
        }
        int sender = Ipv4.source(packet);
        if (isOwnAddress(sender)) {
            Icmp.writeError(error, problem, sender, packet);
            sink.deliverToPrograms(error);
            return;
        }
        Route back = table.longestMatch(sender);
        if (back != null && (back.nextHop() != null || ports[back.port()].isNeighbour(sender))) {
            // RFC 1812 4.3.2.4: from the address of the interface that the error leaves by.
            Icmp.writeError(error, problem, ports[back.port()].address(), packet);
            send(error, back, nowMillis);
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
        Port port = ports[route.port()];
        if (route.nextHop() == null && !port.subnet().isHost(destination)) {
            // RFC 2644: no directed broadcasts.
            drops.dropped(DropReason.NOT_FORWARDABLE);
            return null;
        }
        if (port.isLoopback()) {
            reject(packet, DropReason.NO_ROUTE, Icmp.Problem.HOST_UNREACHABLE, nowMillis);
            return null;
        }
        if (Ipv4.totalLength(packet) > Frame.MTU && (packet.offload() & Offload.SEGMENTATION) == 0) {
            drops.dropped(DropReason.TOO_BIG);
            return null;
        }
        return route;
    }

    private void send(Frame packet, Route route, long nowMillis) {
        Ipv4Address gateway = route.nextHop();
        arpCaches[route.port()].send(packet, gateway == null ? Ipv4.destination(packet) : gateway.bits(), nowMillis);
    }

    private void nextHopUnanswered(Frame packet, long nowMillis) {
        reject(packet, DropReason.ARP_UNANSWERED, Icmp.Problem.HOST_UNREACHABLE, nowMillis);
    }
}
