package hoplab.router.ip;

import hoplab.router.net.Ipv4Address;
import org.jspecify.annotations.Nullable;

/** ICMP messages (RFC 792) inside a checked IPv4 packet. */
final class Icmp {
    /** The errors that the router sends. */
    enum Problem {
        NET_UNREACHABLE(UNREACHABLE, 0),
        HOST_UNREACHABLE(UNREACHABLE, 1),
        PROTOCOL_UNREACHABLE(UNREACHABLE, 2),
        PORT_UNREACHABLE(UNREACHABLE, 3),
        FRAGMENTATION_NEEDED(UNREACHABLE, 4),
        SOURCE_ROUTE_FAILED(UNREACHABLE, 5),
        TIME_EXCEEDED(Icmp.TIME_EXCEEDED, 0),
        REASSEMBLY_EXCEEDED(Icmp.TIME_EXCEEDED, 1),
        BAD_PARAMETER(PARAMETER_PROBLEM, 0);

        private final int type;
        private final int code;

        Problem(int type, int code) {
            this.type = type;
            this.code = code;
        }
    }

    private static final int HEADER_BYTES = 8;
    private static final int CODE = 1;
    private static final int CHECKSUM = 2;
    private static final int REST_OF_HEADER = 4;
    private static final int ECHO_REPLY = 0;
    private static final int UNREACHABLE = 3;
    private static final int ECHO_REQUEST = 8;
    private static final int TIME_EXCEEDED = 11;
    private static final int PARAMETER_PROBLEM = 12;
    /** A bit for each query type: echo, router discovery, timestamp, information and mask. */
    private static final int QUERY_TYPES = 1 | 0b111 << 8 | 0b111111 << 13;
    /** RFC 1812 4.3.2.3: an error is at most 576 bytes long. */
    private static final int MAX_QUOTED_BYTES = 576 - Ipv4.MIN_HEADER_BYTES - HEADER_BYTES;

    /** The identifier of the router's own echo requests. */
    private static final int PROBE_IDENTIFIER = 0;

    private static final int PROBE_BYTES = HEADER_BYTES + 32;

    private Icmp() {}

    static @Nullable DropReason check(Frame frame) {
        if (Ipv4.payloadLength(frame) < HEADER_BYTES) {
            return DropReason.TRUNCATED;
        }
        return Checksum.of(frame, Ipv4.payload(frame), Ipv4.payloadLength(frame)) == 0 ? null : DropReason.BAD_CHECKSUM;
    }

    static boolean isEchoRequest(Frame frame) {
        return frame.u8(Ipv4.payload(frame)) == ECHO_REQUEST;
    }

    /** Whether the packet is ICMP and not known to be a query. */
    static boolean mayBeError(Frame frame) {
        if (Ipv4.protocol(frame) != Ipv4.ICMP) {
            return false;
        }
        if (Ipv4.payloadLength(frame) == 0) {
            return true;
        }
        int type = frame.u8(Ipv4.payload(frame));
        return type >= Integer.SIZE || (QUERY_TYPES >>> type & 1) == 0;
    }

    /** RFC 1812 4.3.3.6: the reply comes from the address that was pinged. */
    static void writeEchoReply(Frame reply, Frame request) {
        int length = Ipv4.payloadLength(request);
        reply.bytes().put(Ipv4.PLAIN_PAYLOAD, request.bytes(), Ipv4.payload(request), length);
        int pinged = Ipv4.destination(request);
        int asker = Ipv4.source(request);
        finish(reply, ECHO_REPLY, 0, length, pinged, asker, Ipv4.DEFAULT_TTL);
    }

    static void writeError(Frame error, Problem problem, int restOfHeader, int source, Frame offender) {
        int quoted = Math.min(Ipv4.totalLength(offender), MAX_QUOTED_BYTES);
        error.put32(Ipv4.PLAIN_PAYLOAD + REST_OF_HEADER, restOfHeader);
        error.bytes().put(Ipv4.PLAIN_PAYLOAD + HEADER_BYTES, offender.bytes(), Ipv4.START, quoted);
        finish(
                error,
                problem.type,
                problem.code,
                HEADER_BYTES + quoted,
                source,
                Ipv4.source(offender),
                Ipv4.DEFAULT_TTL);
    }

    static void writeProbe(Frame probe, int source, int destination, int ttl, int sequence) {
        probe.bytes().put(Ipv4.PLAIN_PAYLOAD, new byte[PROBE_BYTES]);
        probe.put32(Ipv4.PLAIN_PAYLOAD + REST_OF_HEADER, PROBE_IDENTIFIER << 16 | sequence);
        finish(probe, ECHO_REQUEST, 0, PROBE_BYTES, source, destination, ttl);
    }

    /** What the packet says of one of the router's probes, or null if it is about none. */
    static @Nullable ProbeAnswer probeAnswer(Frame packet) {
        if (Ipv4.protocol(packet) != Ipv4.ICMP
                || Ipv4.isFragment(packet)
                || Ipv4.payloadLength(packet) < HEADER_BYTES) {
            return null;
        }
        int start = Ipv4.payload(packet);
        ProbeAnswer.Kind kind = switch (packet.u8(start)) {
            case ECHO_REPLY -> ProbeAnswer.Kind.REPLY;
            case TIME_EXCEEDED -> ProbeAnswer.Kind.TIME_EXCEEDED;
            case UNREACHABLE ->
                switch (packet.u8(start + CODE)) {
                    case 0 -> ProbeAnswer.Kind.NET_UNREACHABLE;
                    case 1 -> ProbeAnswer.Kind.HOST_UNREACHABLE;
                    default -> ProbeAnswer.Kind.OTHERWISE_UNREACHABLE;
                };
            default -> null;
        };
        // An error quotes the probe, whose IP header has no options.
        int echo = kind == ProbeAnswer.Kind.REPLY ? start : start + HEADER_BYTES + Ipv4.MIN_HEADER_BYTES;
        if (kind == null
                || echo + HEADER_BYTES > packet.length()
                || packet.u16(echo + REST_OF_HEADER) != PROBE_IDENTIFIER
                || (echo != start && packet.u8(echo) != ECHO_REQUEST)) {
            return null;
        }
        return new ProbeAnswer(
                packet.u16(echo + REST_OF_HEADER + 2), new Ipv4Address(Ipv4.source(packet)), kind, Ipv4.ttl(packet));
    }

    private static void finish(Frame frame, int type, int code, int length, int source, int destination, int ttl) {
        int start = Ipv4.PLAIN_PAYLOAD;
        frame.put8(start, type);
        frame.put8(start + CODE, code);
        frame.put16(start + CHECKSUM, 0);
        frame.put16(start + CHECKSUM, Checksum.of(frame, start, length));
        Ipv4.writeHeader(frame, source, destination, Ipv4.ICMP, ttl, length);
    }
}
