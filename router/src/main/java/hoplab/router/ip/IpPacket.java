package hoplab.router.ip;

import hoplab.Internal;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** What a protocol may read of a checked IPv4 packet in a frame. */
@Internal
public final class IpPacket {
    public static final int IGMP = 2;
    public static final int HEADER_BYTES = Ipv4.MIN_HEADER_BYTES;

    private static final int FINGERPRINT_BYTES = 64;

    private IpPacket() {}

    /** A copy of a packet that arrived inside another, or null if its header is bad. */
    public static @Nullable Frame unwrap(ByteBuffer packet) {
        byte[] bytes = new byte[Ipv4.START + packet.limit()];
        packet.get(0, bytes, Ipv4.START, packet.limit());
        Frame frame = Frame.wrap(bytes);
        return Ipv4.check(frame) == null && IpOptions.firstFault(frame) == 0 ? frame : null;
    }

    /** A copy to send inside another packet, one hop older. Null for a frame that is yet to be cut into segments. */
    public static @Nullable ByteBuffer forTunnel(Frame packet) {
        if ((packet.offload() & Offload.SEGMENTATION) != 0) {
            return null;
        }
        Frame copy = packet.copy();
        Offload.finishChecksum(copy);
        Ipv4.decrementTtl(copy);
        return copy.bytes().slice(Ipv4.START, Ipv4.totalLength(copy));
    }

    /** A header with nothing after it. */
    public static ByteBuffer empty(int source, int destination, int protocol) {
        Frame frame = Frame.wrap(new byte[Ipv4.PLAIN_PAYLOAD]);
        Ipv4.writeHeader(frame, source, destination, protocol, 1, 0);
        return frame.bytes().slice(Ipv4.START, HEADER_BYTES);
    }

    /** The MAC of the node that put it on this link. */
    public static long senderMac(Frame packet) {
        return Ethernet.source(packet);
    }

    public static int source(Frame packet) {
        return Ipv4.source(packet);
    }

    public static int destination(Frame packet) {
        return Ipv4.destination(packet);
    }

    public static int protocol(Frame packet) {
        return Ipv4.protocol(packet);
    }

    public static int ttl(Frame packet) {
        return Ipv4.ttl(packet);
    }

    public static ByteBuffer payload(Frame packet) {
        return packet.bytes().slice(Ipv4.payload(packet), Ipv4.payloadLength(packet));
    }

    /** The payload of a sound and whole UDP datagram to that port, or null. */
    public static @Nullable ByteBuffer udpPayload(Frame packet, int udpPort) {
        return Ipv4.protocol(packet) == Ipv4.UDP
                        && !Ipv4.isFragment(packet)
                        && Udp.check(packet) == null
                        && Udp.destinationPort(packet) == udpPort
                ? Udp.payload(packet)
                : null;
    }

    /** The same for all copies of a packet. It leaves out the TTL and the checksums, which change on the way. */
    public static long fingerprint(Frame packet) {
        long hash = (long) Ipv4.identification(packet) << 32
                | (long) Ipv4.fragmentOffset(packet) << 16
                | Ipv4.totalLength(packet);
        int start = Ipv4.payload(packet) + Udp.HEADER_BYTES;
        for (int at = start; at < Math.min(packet.length(), start + FINGERPRINT_BYTES); at++) {
            hash = (hash ^ packet.u8(at)) * 0x100000001b3L;
        }
        return hash;
    }

    /** The Internet checksum of a message's first bytes. Those that include a right checksum give 0. */
    public static int checksum(ByteBuffer message, int length) {
        return Checksum.of(new Frame(message), 0, length);
    }
}
