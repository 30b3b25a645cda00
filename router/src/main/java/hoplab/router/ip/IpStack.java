package hoplab.router.ip;

import hoplab.Internal;
import hoplab.router.net.Groups;
import hoplab.router.net.Ipv4Address;
import hoplab.router.table.Route;
import hoplab.router.table.RoutingTable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The way into the stack: checks each frame, and decides whether it is for the router or to be forwarded. */
public final class IpStack {
    private static final int TCP_CHECKSUM = Ipv4.PLAIN_PAYLOAD + 16;

    private List<Port> ports;
    private final RoutingTable table;
    private final FrameSink sink;
    private final DropSink drops;
    private final IpOutput output;
    private final LocalDelivery local;
    private final Reassembler reassembler;
    private final Frame outgoing = Frame.allocate();
    private int identification;
    private @Nullable GroupListener groupListener;

    public IpStack(
            List<Port> ports,
            RoutingTable table,
            FrameSink sink,
            DropSink drops,
            Predicate<ProbeAnswer> probes,
            long unixOffsetMillis) {
        FrameSink filtered = new ProbeFilter(sink, probes);
        this.table = table;
        this.ports = List.copyOf(ports);
        this.sink = sink;
        this.drops = drops;
        this.output = new IpOutput(ports, table, filtered, drops, unixOffsetMillis);
        this.reassembler = new Reassembler(output, drops);
        this.local = new LocalDelivery(output, filtered, drops, reassembler);
    }

    /** For a loopback that is made while the router runs. */
    @Internal
    public void add(Port port) {
        ports = Stream.concat(ports.stream(), Stream.of(port)).toList();
        output.add(port);
    }

    public List<Port> ports() {
        return ports;
    }

    /**
     * Gives the listener what arrives for the UDP port by unicast, by broadcast or, on any interface, for the multicast
     * group.
     */
    public void listen(int udpPort, int group, UdpListener listener) {
        listen(udpPort, listener);
        ports.forEach(port -> port.join(group));
    }

    /**
     * Gives the listener what arrives for the UDP port by unicast, by broadcast or for a group that its interface has
     * joined.
     */
    @Internal
    public void listen(int udpPort, UdpListener listener) {
        local.listen(udpPort, listener);
    }

    /** The same for a protocol that runs directly on IP. */
    @Internal
    public void listenRaw(int ipProtocol, RawListener listener) {
        local.listenRaw(ipProtocol, listener);
    }

    @Internal
    public void listenTcp(TcpListener listener) {
        local.listenTcp(listener);
    }

    /** Gives the listener the packets for all other groups, and returns the way to send to groups. */
    @Internal
    public GroupOutput listenToGroups(GroupListener listener) {
        groupListener = listener;
        return new GroupOutput(output, sink, drops, () -> ++identification);
    }

    public void setUp(Port port, boolean up) {
        port.setUp(up);
        if (!up) {
            output.arp(port).clear();
        }
    }

    public boolean isOwnAddress(int address) {
        return output.isOwnAddress(address);
    }

    public void receive(Port port, Frame frame, long nowMillis) {
        if (!port.isUp()) {
            drops.dropped(DropReason.INTERFACE_DOWN);
            return;
        }
        port.countIn();
        if (frame.length() < Frame.ETHERNET_HEADER_BYTES) {
            drops.dropped(DropReason.TRUNCATED);
            return;
        }
        long mac = Ethernet.destination(frame);
        if (mac != port.mac() && !Ethernet.isGroup(mac)) {
            drops.dropped(DropReason.OTHER_MAC);
            return;
        }
        switch (Ethernet.type(frame)) {
            case Ethernet.TYPE_IPV4 -> receiveIpv4(port, frame, mac == port.mac(), nowMillis);
            case Ethernet.TYPE_ARP -> output.arp(port).receive(frame, nowMillis);
            default -> drops.dropped(DropReason.UNKNOWN_ETHERTYPE);
        }
    }

    /** Routes an IPv4 packet from one of the node's own programs. It lies behind room for an Ethernet header. */
    public void sendFromPrograms(Frame packet, long nowMillis) {
        if (!isSound(packet)) {
            return;
        }
        if (IpOptions.firstFault(packet) != 0) {
            drops.dropped(DropReason.BAD_IP_OPTION);
        } else if (Ipv4Address.isUnicast(Ipv4.destination(packet))) {
            output.originate(packet, nowMillis);
        } else {
            drops.dropped(DropReason.NOT_FORWARDABLE);
        }
    }

    /** Sends an echo request of the router's own, from the interface that it leaves by. */
    public void probe(int destination, int ttl, int sequence, long nowMillis) {
        probe(0, destination, ttl, sequence, nowMillis);
    }

    /** The same from a chosen address, unless that is 0. */
    @Internal
    public void probe(int source, int destination, int ttl, int sequence, long nowMillis) {
        Route route = table.longestMatch(destination);
        Port exit = route == null || route.discards()
                ? ports.stream().filter(port -> port.address() != 0).findFirst().orElse(null)
                : ports.get(route.port());
        if (exit == null) {
            drops.dropped(DropReason.NO_ROUTE);
            return;
        }
        Icmp.writeProbe(outgoing, source == 0 ? exit.address() : source, destination, ttl, sequence);
        if (output.isOwnAddress(destination)) {
            local.deliver(exit, outgoing, true, nowMillis);
        } else {
            output.originate(outgoing, nowMillis);
        }
    }

    /** Sends to a neighbour or a multicast group on one link, with TTL 1, whatever the routing table says. */
    public void sendOnLink(Port port, int sourcePort, Peer to, ByteBuffer payload, long nowMillis) {
        Udp.write(outgoing, port.address(), sourcePort, to, payload, 1);
        transmit(port, outgoing, to, nowMillis);
    }

    /** Sends a packet of a protocol that runs directly on IP to a neighbour or a group, in fragments if it is too large. */
    @Internal
    public void sendRaw(
            Port port, Peer nextHop, int destination, int ipProtocol, int ttl, ByteBuffer payload, long nowMillis) {
        int length = Ipv4.PLAIN_PAYLOAD + payload.limit();
        Frame packet = length <= outgoing.bytes().capacity() ? outgoing : new Frame(ByteBuffer.allocate(length));
        packet.bytes().put(Ipv4.PLAIN_PAYLOAD, payload, 0, payload.limit());
        Ipv4.writeHeader(packet, port.address(), destination, ipProtocol, ttl, payload.limit());
        Ipv4.allowFragments(packet, ++identification);
        if (Fragmenter.fits(packet, port.mtu())) {
            transmit(port, packet, nextHop, nowMillis);
        } else {
            Fragmenter.split(packet, port.mtu(), fragment -> transmit(port, fragment, nextHop, nowMillis));
        }
    }

    /** Gives a segment its checksum, and sends it straight onto a link or, with none, by the routing table. Routers on the way may fragment it. */
    @Internal
    public void sendTcp(@Nullable Port link, int source, int destination, int ttl, ByteBuffer segment, long nowMillis) {
        outgoing.bytes().put(Ipv4.PLAIN_PAYLOAD, segment, 0, segment.limit());
        Ipv4.writeHeader(outgoing, source, destination, Ipv4.TCP, ttl, segment.limit());
        Ipv4.allowFragments(outgoing, ++identification);
        outgoing.put16(TCP_CHECKSUM, Checksum.ofTransport(outgoing, segment.limit()));
        if (link == null) {
            output.originate(outgoing, nowMillis);
        } else if (link.isUp()) {
            output.arp(link).send(outgoing, destination, nowMillis);
        }
    }

    public void advance(long nowMillis) {
        reassembler.advance(nowMillis);
        for (int i = 0; i < ports.size(); i++) {
            output.arp(ports.get(i)).advance(nowMillis);
        }
    }

    public long nextWakeMillis() {
        long next = reassembler.nextWakeMillis();
        for (int i = 0; i < ports.size(); i++) {
            next = Math.min(next, output.arp(ports.get(i)).nextWakeMillis());
        }
        return next;
    }

    public List<ArpEntry> arpEntries(long nowMillis) {
        List<ArpEntry> entries = new ArrayList<>();
        for (Port port : ports) {
            entries.addAll(output.arp(port).entries(nowMillis));
        }
        return entries;
    }

    public void clearArp() {
        ports.forEach(port -> output.arp(port).clear());
    }

    public void clearCounters() {
        output.clearCounters();
    }

    public long forwardedPackets() {
        return output.forwarded();
    }

    private void transmit(Port port, Frame packet, Peer to, long nowMillis) {
        if (to.mac() == ArpRecord.UNKNOWN_MAC) {
            output.arp(port).send(packet, to.address(), nowMillis);
        } else {
            port.transmit(packet, to.mac(), Ethernet.TYPE_IPV4, sink);
        }
    }

    private void receiveIpv4(Port port, Frame packet, boolean toOurMac, long nowMillis) {
        if (!isSound(packet)) {
            return;
        }
        int destination = Ipv4.destination(packet);
        boolean isUnicast =
                toOurMac && Ipv4Address.isUnicast(destination) && !port.subnet().isBroadcast(destination);
        if (port.subnet().isBroadcast(Ipv4.source(packet))) {
            drops.dropped(DropReason.MARTIAN_ADDRESS);
        } else if (IpOptions.arePresent(packet) && refusesOptions(packet, isUnicast, nowMillis)) {
            return;
        } else if (output.isOwnAddress(destination)) {
            local.deliver(port, packet, toOurMac, nowMillis);
        } else if (isGroupOfOurs(port, destination)) {
            local.deliver(port, packet, false, nowMillis);
        } else if (isUnicast) {
            output.forward(packet, nowMillis);
        } else if (groupListener == null
                || !Groups.ALL.contains(destination)
                || !groupListener.receive(port, packet, nowMillis)) {
            // RFC 1812 5.3.4, 5.3.7.
            drops.dropped(DropReason.NOT_FORWARDABLE);
        }
    }

    /** RFC 7126 4.3, 4.4: source routes are refused. */
    private boolean refusesOptions(Frame packet, boolean mayAnswer, long nowMillis) {
        int pointer = IpOptions.firstFault(packet);
        if (pointer == 0 && !IpOptions.hasSourceRoute(packet)) {
            return false;
        }
        DropReason reason = pointer == 0 ? DropReason.SOURCE_ROUTED : DropReason.BAD_IP_OPTION;
        if (mayAnswer) {
            output.reject(
                    packet,
                    reason,
                    pointer == 0 ? Icmp.Problem.SOURCE_ROUTE_FAILED : Icmp.Problem.BAD_PARAMETER,
                    pointer << 24,
                    nowMillis);
        } else {
            drops.dropped(reason);
        }
        return true;
    }

    /** Counts the drop where the header or the source address is bad. */
    private boolean isSound(Frame packet) {
        DropReason fault = Ipv4.check(packet);
        if (fault == null && !Ipv4Address.isUnicast(Ipv4.source(packet)) && !isReportWithoutAddress(packet)) {
            fault = DropReason.MARTIAN_ADDRESS;
        }
        if (fault != null) {
            drops.dropped(fault);
        }
        return fault == null;
    }

    /** RFC 3376 4.2.13: a host may report its groups before it has an address. */
    private static boolean isReportWithoutAddress(Frame packet) {
        return Ipv4.source(packet) == 0
                && Ipv4.protocol(packet) == IpPacket.IGMP
                && Groups.ALL.contains(Ipv4.destination(packet));
    }

    private static boolean isGroupOfOurs(Port port, int destination) {
        return port.hasJoined(destination)
                || destination == Ipv4Address.LIMITED_BROADCAST
                || port.subnet().isBroadcast(destination);
    }
}
