package hoplab.cli.conform;

import hoplab.router.net.Ipv4Address;
import java.nio.ByteBuffer;
import java.util.Optional;

/** An IPv4 packet in an Ethernet frame. Its payload is read and never changed. */
record Packet(
        long fromMac, long toMac, int source, int destination, int id, int ttl, int protocol, ByteBuffer payload) {
    static final int ICMP = 1;
    static final int UDP = 17;
    static final int START = 14;
    static final int HEADER_BYTES = 20;
    static final int UDP_HEADER_BYTES = 8;
    static final long BROADCAST_MAC = 0xffff_ffff_ffffL;
    private static final short ETHER_TYPE = 0x0800;

    /** Nothing for another protocol, or for lengths that do not fit. */
    static Optional<Packet> parse(byte[] frame) {
        ByteBuffer bytes = ByteBuffer.wrap(frame);
        if (frame.length < START + HEADER_BYTES || bytes.getShort(12) != ETHER_TYPE) {
            return Optional.empty();
        }
        int header = headerBytes(frame);
        int total = bytes.getChar(START + 2);
        return header < HEADER_BYTES || total < header || START + total > frame.length
                ? Optional.empty()
                : Optional.of(new Packet(
                        bytes.getLong(6) >>> 16,
                        bytes.getLong(0) >>> 16,
                        bytes.getInt(START + 12),
                        bytes.getInt(START + 16),
                        bytes.getChar(START + 4),
                        frame[START + 8] & 0xff,
                        frame[START + 9] & 0xff,
                        bytes.slice(START + header, total - header)));
    }

    /** For a frame that {@link #parse} takes. */
    static boolean hasSoundHeader(byte[] frame) {
        return checksum(ByteBuffer.wrap(frame).slice(START, headerBytes(frame)), 0) == 0;
    }

    static ByteBuffer udp(int source, int destination, int fromPort, int toPort, byte[] data) {
        int length = UDP_HEADER_BYTES + data.length;
        ByteBuffer bytes = ByteBuffer.allocate(length)
                .putChar((char) fromPort)
                .putChar((char) toPort)
                .putChar((char) length)
                .putChar('\0')
                .put(data)
                .clear();
        char sum = checksum(bytes, pseudoHeader(source, destination, length));
        return bytes.putChar(6, sum == 0 ? 0xffff : sum);
    }

    static ByteBuffer icmp(int type, int code, int rest, byte[] data) {
        ByteBuffer bytes = ByteBuffer.allocate(8 + data.length)
                .put((byte) type)
                .put((byte) code)
                .putChar('\0')
                .putInt(rest)
                .put(data)
                .clear();
        return bytes.putChar(2, checksum(bytes, 0));
    }

    static ByteBuffer putMac(ByteBuffer bytes, long mac) {
        return bytes.putChar((char) (mac >>> 32)).putInt((int) mac);
    }

    /** RFC 1071. Bytes that include a right checksum give 0. */
    static char checksum(ByteBuffer bytes, long start) {
        long sum = start;
        for (int at = 0; at < bytes.limit(); at++) {
            sum += (bytes.get(at) & 0xffL) << (at % 2 == 0 ? 8 : 0);
        }
        while (sum > 0xffff) {
            sum = (sum & 0xffff) + (sum >>> 16);
        }
        return (char) ~sum;
    }

    byte[] frame() {
        ByteBuffer bytes = ByteBuffer.allocate(START + HEADER_BYTES + payload.limit());
        putMac(putMac(bytes, toMac), fromMac)
                .putShort(ETHER_TYPE)
                .putChar((char) 0x4500)
                .putChar((char) (HEADER_BYTES + payload.limit()))
                .putInt(id << 16)
                .put((byte) ttl)
                .put((byte) protocol)
                .putChar('\0')
                .putInt(source)
                .putInt(destination)
                .put(payload.duplicate());
        return bytes.putChar(START + 10, checksum(bytes.slice(START, HEADER_BYTES), 0))
                .array();
    }

    boolean isUdp() {
        return protocol == UDP && payload.limit() >= UDP_HEADER_BYTES;
    }

    boolean isIcmp() {
        return protocol == ICMP && payload.limit() >= 8;
    }

    int fromPort() {
        return payload.getChar(0);
    }

    int toPort() {
        return payload.getChar(2);
    }

    /** What follows the UDP or ICMP header. */
    ByteBuffer data() {
        return payload.slice(UDP_HEADER_BYTES, payload.limit() - UDP_HEADER_BYTES);
    }

    /** RFC 768: a checksum of 0 is none. */
    boolean hasSoundUdp() {
        return payload.getChar(4) == payload.limit()
                && (payload.getChar(6) == 0
                        || checksum(payload, pseudoHeader(source, destination, payload.limit())) == 0);
    }

    String ends() {
        return new Ipv4Address(source) + (isUdp() ? ":" + fromPort() : "") + " > " + new Ipv4Address(destination)
                + (isUdp() ? ":" + toPort() : "");
    }

    private static int headerBytes(byte[] frame) {
        return (frame[START] & 0xf) * 4;
    }

    private static long pseudoHeader(int source, int destination, int length) {
        return Integer.toUnsignedLong(source) + Integer.toUnsignedLong(destination) + UDP + length;
    }
}
