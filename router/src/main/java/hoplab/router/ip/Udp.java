package hoplab.router.ip;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The UDP header (RFC 768) inside a checked IPv4 packet. */
final class Udp {
    static final int HEADER_BYTES = 8;

    private static final int SOURCE_PORT = 0;
    private static final int DESTINATION_PORT = 2;
    private static final int LENGTH = 4;
    private static final int CHECKSUM = 6;

    private Udp() {}

    static @Nullable DropReason check(Frame frame) {
        if (Ipv4.payloadLength(frame) < HEADER_BYTES
                || length(frame) < HEADER_BYTES
                || length(frame) > Ipv4.payloadLength(frame)) {
            return DropReason.TRUNCATED;
        }
        boolean hasChecksum =
                frame.u16(Ipv4.payload(frame) + CHECKSUM) != 0 && (frame.offload() & Offload.CHECKSUM_PENDING) == 0;
        return hasChecksum && checksum(frame) != 0 ? DropReason.BAD_CHECKSUM : null;
    }

    static int sourcePort(Frame frame) {
        return frame.u16(Ipv4.payload(frame) + SOURCE_PORT);
    }

    static int destinationPort(Frame frame) {
        return frame.u16(Ipv4.payload(frame) + DESTINATION_PORT);
    }

    static ByteBuffer payload(Frame frame) {
        return frame.bytes().slice(Ipv4.payload(frame) + HEADER_BYTES, length(frame) - HEADER_BYTES);
    }

    /** Writes a whole packet, with the payload's bytes up to its limit. */
    static void write(Frame frame, int source, int sourcePort, Peer to, ByteBuffer payload, int ttl) {
        int payloadBytes = payload.limit();
        int start = Ipv4.PLAIN_PAYLOAD;
        frame.put16(start + SOURCE_PORT, sourcePort);
        frame.put16(start + DESTINATION_PORT, to.udpPort());
        frame.put16(start + LENGTH, HEADER_BYTES + payloadBytes);
        frame.put16(start + CHECKSUM, 0);
        frame.bytes().put(start + HEADER_BYTES, payload, 0, payloadBytes);
        Ipv4.writeHeader(frame, source, to.address(), Ipv4.UDP, ttl, HEADER_BYTES + payloadBytes);
        int checksum = checksum(frame);
        frame.put16(start + CHECKSUM, checksum == 0 ? 0xffff : checksum);
    }

    private static int length(Frame frame) {
        return frame.u16(Ipv4.payload(frame) + LENGTH);
    }

    private static int checksum(Frame frame) {
        return Checksum.ofTransport(frame, length(frame));
    }
}
