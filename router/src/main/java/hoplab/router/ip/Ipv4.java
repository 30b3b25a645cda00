package hoplab.router.ip;

import org.jspecify.annotations.Nullable;

/** The IPv4 header (RFC 791) inside a frame. Call {@link #check} before reading a received one. */
final class Ipv4 {
    static final int START = Frame.ETHERNET_HEADER_BYTES;
    static final int MIN_HEADER_BYTES = 20;
    /** Where the payload of a packet without options starts. */
    static final int PLAIN_PAYLOAD = START + MIN_HEADER_BYTES;

    static final int ICMP = 1;
    static final int TCP = 6;
    static final int UDP = 17;
    static final int MAX_BYTES = 0xffff;
    static final int DEFAULT_TTL = 64;

    private static final int TYPE_OF_SERVICE = START + 1;
    private static final int TOTAL_LENGTH = START + 2;
    private static final int IDENTIFICATION = START + 4;
    private static final int FRAGMENTATION = START + 6;
    private static final int TTL = START + 8;
    private static final int PROTOCOL = START + 9;
    private static final int CHECKSUM = START + 10;
    private static final int SOURCE = START + 12;
    private static final int DESTINATION = START + 16;

    private static final int DONT_FRAGMENT = 0x4000;
    private static final int MORE_FRAGMENTS = 0x2000;
    private static final int FRAGMENT_OFFSET = 0x1fff;
    private static final int INTERNETWORK_CONTROL = 0xc0;

    private Ipv4() {}

    /** RFC 1812 5.2.2. Trims Ethernet padding from a good packet, and says what is wrong with a bad one. */
    static @Nullable DropReason check(Frame frame) {
        if (frame.length() < PLAIN_PAYLOAD) {
            return DropReason.TRUNCATED;
        }
        int headerBytes = payload(frame) - START;
        if (frame.u8(START) >>> 4 != 4 || headerBytes < MIN_HEADER_BYTES || totalLength(frame) < headerBytes) {
            return DropReason.BAD_IP_HEADER;
        }
        if (START + totalLength(frame) > frame.length()) {
            return DropReason.TRUNCATED;
        }
        if (Checksum.of(frame, START, headerBytes) != 0) {
            return DropReason.BAD_CHECKSUM;
        }
        frame.reset(START + totalLength(frame), frame.offload());
        return null;
    }

    /** Where the payload starts. */
    static int payload(Frame frame) {
        return START + (frame.u8(START) & 0xf) * 4;
    }

    static int payloadLength(Frame frame) {
        return frame.length() - payload(frame);
    }

    static int totalLength(Frame frame) {
        return frame.u16(TOTAL_LENGTH);
    }

    static int ttl(Frame frame) {
        return frame.u8(TTL);
    }

    static int protocol(Frame frame) {
        return frame.u8(PROTOCOL);
    }

    static int source(Frame frame) {
        return frame.i32(SOURCE);
    }

    static int destination(Frame frame) {
        return frame.i32(DESTINATION);
    }

    static boolean isFragment(Frame frame) {
        return (frame.u16(FRAGMENTATION) & (MORE_FRAGMENTS | FRAGMENT_OFFSET)) != 0;
    }

    static boolean isLaterFragment(Frame frame) {
        return (frame.u16(FRAGMENTATION) & FRAGMENT_OFFSET) != 0;
    }

    static int identification(Frame frame) {
        return frame.u16(IDENTIFICATION);
    }

    static int fragmentOffset(Frame frame) {
        return (frame.u16(FRAGMENTATION) & FRAGMENT_OFFSET) * 8;
    }

    static boolean hasMoreFragments(Frame frame) {
        return (frame.u16(FRAGMENTATION) & MORE_FRAGMENTS) != 0;
    }

    static boolean mustStayWhole(Frame frame) {
        return (frame.u16(FRAGMENTATION) & DONT_FRAGMENT) != 0;
    }

    static void allowFragments(Frame frame, int identification) {
        frame.put16(IDENTIFICATION, identification);
        frame.put16(FRAGMENTATION, 0);
        seal(frame);
    }

    /** Makes a copied header that of a fragment, or of the whole packet again. */
    static void reframe(Frame frame, int payloadLength, int offset, boolean more) {
        frame.put16(TOTAL_LENGTH, payload(frame) - START + payloadLength);
        frame.put16(FRAGMENTATION, (more ? MORE_FRAGMENTS : 0) | offset / 8);
        seal(frame);
        frame.reset(payload(frame) + payloadLength, Offload.NONE);
    }

    /** Gives the header its checksum. */
    static void seal(Frame frame) {
        frame.put16(CHECKSUM, 0);
        frame.put16(CHECKSUM, Checksum.of(frame, START, payload(frame) - START));
    }

    static void decrementTtl(Frame frame) {
        int word = frame.u16(TTL);
        frame.put16(TTL, word - 0x100);
        frame.put16(CHECKSUM, Checksum.adjusted(frame.u16(CHECKSUM), word, word - 0x100));
    }

    /** Completes a packet whose payload lies at {@link #PLAIN_PAYLOAD}. */
    static void writeHeader(Frame frame, int source, int destination, int protocol, int ttl, int payloadLength) {
        frame.put8(START, 0x45);
        frame.put8(TYPE_OF_SERVICE, INTERNETWORK_CONTROL);
        frame.put16(TOTAL_LENGTH, MIN_HEADER_BYTES + payloadLength);
        // RFC 6864 4.1: a packet that may not be fragmented needs no identification.
        frame.put16(IDENTIFICATION, 0);
        frame.put16(FRAGMENTATION, DONT_FRAGMENT);
        frame.put8(TTL, ttl);
        frame.put8(PROTOCOL, protocol);
        frame.put32(SOURCE, source);
        frame.put32(DESTINATION, destination);
        seal(frame);
        frame.reset(PLAIN_PAYLOAD + payloadLength, Offload.NONE);
    }
}
