package hoplab.router.ip;

import hoplab.Internal;
import hoplab.router.net.Ipv4Address;
import java.nio.ByteBuffer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Any frame in one line of words. */
public final class FrameText {
    private static final Map<Integer, String> ICMP_NAMES = Map.of(
            0,
            "echo reply",
            3,
            "unreachable",
            5,
            "redirect",
            8,
            "echo request",
            11,
            "time exceeded",
            12,
            "parameter problem");

    private FrameText() {}

    /** The payload of a whole UDP datagram to or from the port, or null. */
    public static @Nullable ByteBuffer udpPayload(byte[] bytes, int udpPort) {
        Frame frame = trusting(bytes);
        boolean isUdp = isIpv4(frame)
                && Ipv4.protocol(frame) == Ipv4.UDP
                && !Ipv4.isFragment(frame)
                && Udp.check(frame) == null;
        return isUdp && (Udp.sourcePort(frame) == udpPort || Udp.destinationPort(frame) == udpPort)
                ? Udp.payload(frame)
                : null;
    }

    /** The payload of a whole IP packet of that protocol, or null. */
    @Internal
    public static @Nullable ByteBuffer ipPayload(byte[] bytes, int ipProtocol) {
        Frame frame = trusting(bytes);
        return isIpv4(frame) && Ipv4.protocol(frame) == ipProtocol && !Ipv4.isFragment(frame)
                ? frame.bytes().slice(Ipv4.payload(frame), Ipv4.payloadLength(frame))
                : null;
    }

    /** As in "10.0.0.1 > 10.0.0.2", for a frame that has a payload. */
    public static String addresses(byte[] bytes) {
        Frame frame = trusting(bytes);
        return new Ipv4Address(Ipv4.source(frame)) + " > " + new Ipv4Address(Ipv4.destination(frame));
    }

    public static String describe(byte[] bytes) {
        Frame frame = trusting(bytes);
        if (isIpv4(frame)) {
            return addresses(bytes) + ": " + content(frame) + ", TTL " + Ipv4.ttl(frame) + ", "
                    + Ipv4.totalLength(frame) + " bytes";
        }
        if (frame.length() > Ipv4.START && Ethernet.type(frame) == Ethernet.TYPE_ARP && Arp.isValid(frame)) {
            Ipv4Address sender = new Ipv4Address(Arp.senderAddress(frame));
            return Arp.operation(frame) == Arp.REQUEST
                    ? "ARP: " + sender + " asks for " + new Ipv4Address(Arp.targetAddress(frame))
                    : "ARP: " + sender + " is at " + Port.formatMac(Arp.senderMac(frame));
        }
        return "a frame of " + bytes.length + " bytes"
                + (frame.length() < Ipv4.START ? "" : ", type 0x" + Integer.toHexString(Ethernet.type(frame)));
    }

    private static String content(Frame frame) {
        int start = Ipv4.payload(frame);
        if (Ipv4.isLaterFragment(frame) || Ipv4.payloadLength(frame) < Integer.BYTES) {
            return "protocol " + Ipv4.protocol(frame) + ", fragment at " + Ipv4.fragmentOffset(frame);
        }
        String ports = " " + frame.u16(start) + " > " + frame.u16(start + 2);
        return switch (Ipv4.protocol(frame)) {
            case Ipv4.ICMP ->
                "ICMP " + ICMP_NAMES.getOrDefault(frame.u8(start), "type " + frame.u8(start))
                        + (frame.u8(start + 1) == 0 ? "" : ", code " + frame.u8(start + 1));
            case Ipv4.TCP -> "TCP" + ports;
            case Ipv4.UDP -> "UDP" + ports;
            default -> "protocol " + Ipv4.protocol(frame);
        };
    }

    /** A capture may have cut a large frame short. */
    private static boolean isIpv4(Frame frame) {
        if (frame.length() < Ipv4.PLAIN_PAYLOAD || Ethernet.type(frame) != Ethernet.TYPE_IPV4) {
            return false;
        }
        DropReason fault = Ipv4.check(frame);
        return fault == null || (fault == DropReason.TRUNCATED && Ipv4.payload(frame) <= frame.length());
    }

    /** A capture sees checksums before the card has finished them. */
    private static Frame trusting(byte[] bytes) {
        Frame frame = Frame.wrap(bytes);
        frame.reset(bytes.length, Offload.CHECKSUM_PENDING);
        return frame;
    }
}
