package hoplab.router.ip;

import hoplab.Internal;
import java.nio.ByteBuffer;
import java.util.function.IntSupplier;

/** Sends what multicast needs: copies of a packet, IGMP messages, and packets inside others. */
@Internal
public final class GroupOutput {
    /** RFC 2113. */
    private static final int ROUTER_ALERT = 0x94040000;

    private static final int VERSION_AND_SIX_WORDS = 0x46;

    private final IpOutput output;
    private final FrameSink sink;
    private final DropSink drops;
    private final IntSupplier identifications;
    private Frame scratch = Frame.allocate();

    GroupOutput(IpOutput output, FrameSink sink, DropSink drops, IntSupplier identifications) {
        this.output = output;
        this.sink = sink;
        this.drops = drops;
        this.identifications = identifications;
    }

    /** Makes a packet ready for {@link #sendCopy}, or drops it. RFC 1812 4.3.2.7: its sender is never told. */
    public boolean lowerTtl(Frame packet) {
        if (Ipv4.ttl(packet) <= 1) {
            drops.dropped(DropReason.TTL_EXPIRED);
            return false;
        }
        Ipv4.decrementTtl(packet);
        output.countForwarded();
        return true;
    }

    /**
     * Says whether the packet could be sent.
     *
     * @param isLast whether the frame itself may go. A driver may queue it, so it must not change afterwards
     */
    public boolean sendCopy(Frame packet, Port port, boolean isLast) {
        long mac = Ethernet.multicastMac(Ipv4.destination(packet));
        if (Fragmenter.fits(packet, port.mtu())) {
            transmitData(isLast ? packet : copyOf(packet), port, mac);
        } else if (Ipv4.mustStayWhole(packet) || (packet.offload() & Offload.SEGMENTATION) != 0) {
            drops.dropped(DropReason.TOO_BIG);
            return false;
        } else {
            Fragmenter.split(copyOf(packet), port.mtu(), fragment -> transmitData(fragment, port, mac));
        }
        return true;
    }

    /** RFC 3376 4: with TTL 1 and the Router Alert option. */
    public void sendIgmp(Port port, int destination, ByteBuffer message) {
        int length = Integer.BYTES + message.limit();
        Frame packet = Frame.wrap(new byte[Ipv4.PLAIN_PAYLOAD + length]);
        packet.put32(Ipv4.PLAIN_PAYLOAD, ROUTER_ALERT);
        packet.bytes().put(Ipv4.PLAIN_PAYLOAD + Integer.BYTES, message, 0, message.limit());
        Ipv4.writeHeader(packet, port.address(), destination, IpPacket.IGMP, 1, length);
        packet.put8(Ipv4.START, VERSION_AND_SIX_WORDS);
        Ipv4.seal(packet);
        port.transmit(packet, Ethernet.multicastMac(destination), Ethernet.TYPE_IPV4, sink);
    }

    /** Sends a datagram of the node's own to a group. */
    public void sendUdp(Port port, int group, int udpPort, int ttl, ByteBuffer payload) {
        Frame packet = room(Ipv4.PLAIN_PAYLOAD + Udp.HEADER_BYTES + payload.limit());
        Udp.write(packet, port.address(), udpPort, Peer.group(group, udpPort), payload, ttl);
        Ipv4.allowFragments(packet, identifications.getAsInt());
        sendCopy(packet, port, true);
    }

    /** Sends a message that users' packets cause, by the routing table. Routers on the way may fragment it. */
    public void sendRouted(int source, int destination, int ipProtocol, ByteBuffer message, long nowMillis) {
        if (Ipv4.MIN_HEADER_BYTES + message.limit() > Ipv4.MAX_BYTES) {
            drops.dropped(DropReason.TOO_BIG);
            return;
        }
        Frame packet = room(Ipv4.PLAIN_PAYLOAD + message.limit());
        packet.bytes().put(Ipv4.PLAIN_PAYLOAD, message, 0, message.limit());
        Ipv4.writeHeader(packet, source, destination, ipProtocol, Ipv4.DEFAULT_TTL, message.limit());
        Ipv4.allowFragments(packet, identifications.getAsInt());
        packet.markAsData();
        output.originate(packet, nowMillis);
    }

    private void transmitData(Frame packet, Port port, long mac) {
        packet.markAsData();
        port.transmit(packet, mac, Ethernet.TYPE_IPV4, sink);
    }

    private Frame copyOf(Frame packet) {
        Frame copy = room(packet.length());
        copy.bytes().put(0, packet.bytes(), 0, packet.length());
        copy.reset(packet.length(), packet.offload());
        return copy;
    }

    private Frame room(int bytes) {
        if (scratch.bytes().capacity() < bytes) {
            scratch = new Frame(ByteBuffer.allocate(bytes));
        }
        return scratch;
    }
}
