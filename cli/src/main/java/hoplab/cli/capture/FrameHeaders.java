package hoplab.cli.capture;

import hoplab.Internal;
import hoplab.router.net.Ipv4Address;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The headers of any frame, field by field. They leave out the payload, and the checksums of TCP and UDP: those are often
 * unfinished in a capture, and would tell something of a password in the payload.
 */
@Internal
public final class FrameHeaders {
    /** Its components are its JSON. */
    public record Field(String header, String name, String value) {}

    private static final int TYPE_IPV4 = 0x0800;
    private static final int TYPE_ARP = 0x0806;
    private static final int ARP_REQUEST = 1;
    private static final int ICMP = 1;
    private static final int TCP = 6;
    private static final int UDP = 17;
    private static final int ETHERNET_BYTES = 14;
    private static final int IP_BYTES = 20;
    private static final int TCP_BYTES = 20;
    private static final int UDP_BYTES = 8;
    private static final int ICMP_BYTES = 8;
    private static final int ARP_BYTES = 28;
    private static final List<String> TCP_FLAGS = List.of("FIN", "SYN", "RST", "PSH", "ACK", "URG");

    private final ByteBuffer bytes;
    private final List<Field> fields = new ArrayList<>();
    private String header = "";

    private FrameHeaders(byte[] headers) {
        bytes = ByteBuffer.wrap(headers);
    }

    /** The part of a frame that {@link #fields} reads. */
    public static byte[] of(byte[] frame) {
        FrameHeaders whole = new FrameHeaders(frame);
        if (!whole.isIpv4()) {
            return Arrays.copyOf(frame, Math.min(frame.length, ETHERNET_BYTES + (whole.isArp() ? ARP_BYTES : 0)));
        }
        int start = whole.ipPayload();
        int length = whole.transportBytes();
        byte[] headers = Arrays.copyOf(frame, Math.min(frame.length, start + length));
        int checksum = length == 0 || whole.ipProtocol() == ICMP ? 0 : start + (whole.ipProtocol() == TCP ? 16 : 6);
        Arrays.fill(headers, checksum, checksum == 0 ? 0 : checksum + 2, (byte) 0);
        return headers;
    }

    /** Whether it is ICMP or UDP, such as a ping or a packet for a group, and not ARP or TCP. */
    public static boolean isDatagram(byte[] frame) {
        FrameHeaders whole = new FrameHeaders(frame);
        return whole.isIpv4() && whole.ipProtocol() != TCP;
    }

    public static List<Field> fields(byte[] headers) {
        FrameHeaders reader = new FrameHeaders(headers);
        if (headers.length >= ETHERNET_BYTES) {
            reader.ethernet();
        }
        return reader.fields;
    }

    private void ethernet() {
        header = "Ethernet";
        add("Destination", mac(0));
        add("Source", mac(6));
        add("Type", "0x%04x".formatted(u16(12)) + (isIpv4() ? " (IPv4)" : isArp() ? " (ARP)" : ""));
        if (isIpv4()) {
            ipv4(ETHERNET_BYTES);
        } else if (isArp()) {
            arp(ETHERNET_BYTES);
        }
    }

    private void arp(int at) {
        header = "ARP";
        add("Operation", u16(at + 6) + (u16(at + 6) == ARP_REQUEST ? " (request)" : " (reply)"));
        add("Sender MAC", mac(at + 8));
        add("Sender address", address(at + 14));
        add("Target MAC", mac(at + 18));
        add("Target address", address(at + 24));
    }

    private void ipv4(int at) {
        header = "IPv4";
        add("Header length", ipPayload() - at);
        add("Type of service", "0x%02x".formatted(u8(at + 1)));
        add("Total length", u16(at + 2));
        add("Identification", u16(at + 4));
        add(
                "Flags",
                (u8(at + 6) & 0x40) != 0 ? "don't fragment" : (u8(at + 6) & 0x20) != 0 ? "more fragments" : "none");
        add("Fragment offset", fragmentOffset());
        add("TTL", u8(at + 8));
        add("Protocol", ipProtocol());
        add("Checksum", "0x%04x".formatted(u16(at + 10)));
        add("Source", address(at + 12));
        add("Destination", address(at + 16));
        if (transportBytes() > 0) {
            transport(ipPayload());
        }
    }

    private void transport(int at) {
        if (ipProtocol() == ICMP) {
            header = "ICMP";
            add("Type", u8(at));
            add("Code", u8(at + 1));
            if (u8(at) == 0 || u8(at) == 8) {
                add("Identifier", u16(at + 4));
                add("Sequence", u16(at + 6));
            }
            return;
        }
        header = ipProtocol() == TCP ? "TCP" : "UDP";
        add("Source port", u16(at));
        add("Destination port", u16(at + 2));
        if (ipProtocol() == UDP) {
            add("Length", u16(at + 4));
            return;
        }
        add("Sequence", Integer.toUnsignedString(bytes.getInt(at + 4)));
        add("Acknowledgment", Integer.toUnsignedString(bytes.getInt(at + 8)));
        add("Header length", 4 * (u8(at + 12) >> 4));
        add(
                "Flags",
                IntStream.range(0, TCP_FLAGS.size())
                        .filter(bit -> (u8(at + 13) >> bit & 1) != 0)
                        .mapToObj(TCP_FLAGS::get)
                        .collect(Collectors.joining(", ")));
        add("Window", u16(at + 14));
    }

    /** 0 where no whole header of ICMP, TCP or UDP follows. */
    private int transportBytes() {
        int length = switch (ipProtocol()) {
            case ICMP -> ICMP_BYTES;
            case TCP -> TCP_BYTES;
            case UDP -> UDP_BYTES;
            default -> 0;
        };
        return fragmentOffset() == 0 && ipPayload() + length <= bytes.limit() ? length : 0;
    }

    private boolean isIpv4() {
        return bytes.limit() >= ETHERNET_BYTES + IP_BYTES
                && u16(12) == TYPE_IPV4
                && ipPayload() >= ETHERNET_BYTES + IP_BYTES;
    }

    private boolean isArp() {
        return bytes.limit() >= ETHERNET_BYTES + ARP_BYTES && u16(12) == TYPE_ARP;
    }

    private int ipPayload() {
        return ETHERNET_BYTES + 4 * (u8(ETHERNET_BYTES) & 0xf);
    }

    private int ipProtocol() {
        return u8(ETHERNET_BYTES + 9);
    }

    private int fragmentOffset() {
        return 8 * (u16(ETHERNET_BYTES + 6) & 0x1fff);
    }

    private void add(String name, Object value) {
        fields.add(new Field(header, name, value.toString()));
    }

    private String mac(int at) {
        return HexFormat.ofDelimiter(":").formatHex(bytes.array(), at, at + 6);
    }

    private Ipv4Address address(int at) {
        return new Ipv4Address(bytes.getInt(at));
    }

    private int u8(int at) {
        return bytes.get(at) & 0xff;
    }

    private int u16(int at) {
        return bytes.getChar(at);
    }
}
