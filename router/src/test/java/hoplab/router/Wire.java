package hoplab.router;

import java.nio.ByteBuffer;
import java.util.stream.Stream;

/** Builds frames by hand, with none of the router's code. */
final class Wire {
    static final long BROADCAST_MAC = 0xffffffffffffL;
    static final long RIP_MAC = 0x01005e000009L;
    static final String RIP_GROUP = "224.0.0.9";
    static final int ICMP = 1;
    static final int UDP = 17;

    private Wire() {}

    static int ip(String dotted) {
        return Stream.of(dotted.split("\\.", -1))
                .mapToInt(Integer::parseInt)
                .reduce(0, (bits, octet) -> bits << 8 | octet);
    }

    static String dotted(int bits) {
        return "%d.%d.%d.%d".formatted(bits >>> 24, (bits >> 16) & 255, (bits >> 8) & 255, bits & 255);
    }

    static long mac(String address) {
        return 0x0200_0000_0000L | Integer.toUnsignedLong(ip(address));
    }

    static byte[] ethernet(long to, long from, int type, byte[] payload) {
        ByteBuffer frame = ByteBuffer.allocate(14 + payload.length);
        return putMac(putMac(frame, to), from)
                .putShort((short) type)
                .put(payload)
                .array();
    }

    static byte[] arp(int operation, String sender, long senderMac, String target) {
        ByteBuffer body = ByteBuffer.allocate(28)
                .putInt(0x00010800)
                .putShort((short) 0x0604)
                .putShort((short) operation);
        putMac(putMac(body, senderMac).putInt(ip(sender)), 0).putInt(ip(target));
        return ethernet(operation == 1 ? BROADCAST_MAC : mac(target), senderMac, 0x0806, body.array());
    }

    static byte[] ipv4(String from, String to, int protocol, int ttl, byte[] payload) {
        ByteBuffer packet = ByteBuffer.allocate(20 + payload.length);
        packet.putShort((short) 0x4500).putShort((short) packet.capacity()).putInt(0x1234_0000);
        packet.put((byte) ttl)
                .put((byte) protocol)
                .putShort((short) 0)
                .putInt(ip(from))
                .putInt(ip(to))
                .put(payload);
        return resealed(packet.array());
    }

    /** Gives an IP packet the right header checksum again. */
    static byte[] resealed(byte[] packet) {
        ByteBuffer bytes = ByteBuffer.wrap(packet).putShort(10, (short) 0);
        return bytes.putShort(10, (short) checksum(packet, 0, (packet[0] & 15) * 4, 0))
                .array();
    }

    static byte[] udp(String from, int fromPort, String to, int toPort, int ttl, byte[] payload) {
        ByteBuffer udp = ByteBuffer.allocate(8 + payload.length);
        udp.putShort((short) fromPort)
                .putShort((short) toPort)
                .putShort((short) udp.capacity())
                .putShort((short) 0)
                .put(payload);
        udp.putShort(
                6, (short) checksum(udp.array(), 0, udp.capacity(), pseudoHeader(ip(from), ip(to), udp.capacity())));
        return ipv4(from, to, UDP, ttl, udp.array());
    }

    static byte[] icmp(String from, String to, int type, int ttl, byte[] data) {
        ByteBuffer icmp = ByteBuffer.allocate(8 + data.length)
                .putInt(type << 24)
                .putInt(0x0007_0001)
                .put(data);
        icmp.putShort(2, (short) checksum(icmp.array(), 0, icmp.capacity(), 0));
        return ipv4(from, to, ICMP, ttl, icmp.array());
    }

    static byte[] rip(int command, int version, byte[]... entries) {
        ByteBuffer message = ByteBuffer.allocate(4 + 20 * entries.length).putInt(command << 24 | version << 16);
        Stream.of(entries).forEach(message::put);
        return message.array();
    }

    static byte[] entry(String prefix, long metric) {
        String[] parts = prefix.split("/", -1);
        return entry(
                2, 0, parts[0], dotted((int) (0xffffffffL << (32 - Integer.parseInt(parts[1])))), "0.0.0.0", metric);
    }

    static byte[] entry(int family, int tag, String address, String mask, String nextHop, long metric) {
        return ByteBuffer.allocate(20)
                .putShort((short) family)
                .putShort((short) tag)
                .putInt(ip(address))
                .putInt(ip(mask))
                .putInt(ip(nextHop))
                .putInt((int) metric)
                .array();
    }

    static byte[] wholeTableRequest() {
        return rip(1, 2, entry(0, 0, "0.0.0.0", "0.0.0.0", "0.0.0.0", 16));
    }

    static int pseudoHeader(int from, int to, int length) {
        return (from >>> 16) + (from & 0xffff) + (to >>> 16) + (to & 0xffff) + UDP + length;
    }

    static int checksum(byte[] bytes, int offset, int length, int start) {
        long sum = start;
        for (int i = 0; i < length; i++) {
            sum += (bytes[offset + i] & 0xffL) << (i % 2 == 0 ? 8 : 0);
        }
        return (int) (0xffff - (sum % 0xffff == 0 ? 0xffff : sum % 0xffff));
    }

    private static ByteBuffer putMac(ByteBuffer bytes, long mac) {
        return bytes.putShort((short) (mac >> 32)).putInt((int) mac);
    }
}
