package hoplab.router.rip;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** RIP messages in words. It takes any bytes, and never shows a password. */
public final class RipText {
    private RipText() {}

    /** A summary, and then one line for each entry. */
    public static List<String> describe(ByteBuffer message) {
        RipPacket packet = new RipPacket(message.duplicate());
        if (!packet.hasHeader()) {
            return List.of("not a RIP message (" + message.limit() + " bytes)");
        }
        String authentication = packet.isAuthenticated() ? ", " + strip(packet) : "";
        List<String> lines = new ArrayList<>();
        lines.add("RIPv" + packet.version() + (packet.command() == RipPacket.REQUEST ? " request, " : " response, ")
                + packet.entryCount() + (packet.entryCount() == 1 ? " entry" : " entries") + authentication
                + (packet.isWellFormed() ? "" : ", malformed"));
        for (int entry = 0; entry < packet.entryCount(); entry++) {
            lines.add(describe(packet, entry));
        }
        return lines;
    }

    private static String strip(RipPacket packet) {
        ByteBuffer bytes = packet.bytes();
        if (bytes.getShort(Authenticator.TYPE) != Authenticator.CRYPTOGRAPHIC) {
            packet.stripAuthentication(bytes.limit());
            return "with a password";
        }
        int end = bytes.getShort(Authenticator.DATA) & 0xffff;
        packet.stripAuthentication(Math.clamp(end, RipPacket.HEADER_BYTES + RipPacket.ENTRY_BYTES, bytes.limit()));
        return "key " + (bytes.get(Authenticator.KEY_ID) & 0xff) + ", sequence "
                + Integer.toUnsignedString(bytes.getInt(Authenticator.SEQUENCE));
    }

    private static String describe(RipPacket packet, int entry) {
        if (packet.family(entry) != RipPacket.FAMILY_IPV4) {
            return packet.family(entry) == RipPacket.FAMILY_ANY
                    ? "the whole table"
                    : "address family " + packet.family(entry);
        }
        int mask = packet.mask(entry);
        int length = Integer.bitCount(mask);
        String suffix = mask == 0 && packet.address(entry) != 0
                ? ""
                : "/" + (mask == Prefix.mask(length) ? Integer.toString(length) : new Ipv4Address(mask).toString());
        return new Ipv4Address(packet.address(entry)) + suffix + " metric " + packet.metric(entry)
                + (packet.nextHop(entry) == 0 ? "" : " next-hop " + new Ipv4Address(packet.nextHop(entry)))
                + (packet.tag(entry) == 0 ? "" : " tag " + packet.tag(entry));
    }
}
