package hoplab.router;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A frame that the router sent, read with none of the router's code. */
record Sent(long atMillis, int port, ByteBuffer bytes, long offload) {
    long destinationMac() {
        return bytes.getLong(0) >>> 16;
    }

    byte[] raw() {
        byte[] raw = new byte[bytes.limit()];
        bytes.get(0, raw);
        return raw;
    }

    boolean isArp() {
        return u16(12) == 0x0806;
    }

    /** As in "request 10.0.1.2", with the target's address. */
    String arp() {
        return (u16(20) == 1 ? "request " : "reply ") + Wire.dotted(bytes.getInt(38));
    }

    int ttl() {
        return bytes.get(22) & 255;
    }

    String from() {
        return Wire.dotted(bytes.getInt(26));
    }

    String to() {
        return Wire.dotted(bytes.getInt(30));
    }

    boolean isIcmp() {
        return !isArp() && bytes.get(23) == Wire.ICMP;
    }

    /** As in "3/1 from 10.0.1.1 to 10.0.1.2". */
    String icmp() {
        return bytes.get(34) + "/" + bytes.get(35) + " from " + from() + " to " + to();
    }

    boolean isRip(int command) {
        return !isArp() && bytes.get(23) == Wire.UDP && u16(34) == 520 && bytes.get(42) == command;
    }

    int udpDestinationPort() {
        return u16(36);
    }

    /** As in "10.0.1.0/24=1", and then " tag 7" and " via 10.0.1.3" where given. */
    List<String> entries() {
        List<String> entries = new ArrayList<>();
        for (int at = 46; at < bytes.limit(); at += 20) {
            entries.add(Wire.dotted(bytes.getInt(at + 4)) + "/" + Integer.bitCount(bytes.getInt(at + 8)) + "="
                    + bytes.getInt(at + 16) + (u16(at + 2) == 0 ? "" : " tag " + u16(at + 2))
                    + (bytes.getInt(at + 12) == 0 ? "" : " via " + Wire.dotted(bytes.getInt(at + 12))));
        }
        return entries;
    }

    boolean hasRightIpChecksum() {
        return Wire.checksum(raw(), 14, (bytes.get(14) & 15) * 4, 0) == 0;
    }

    private int u16(int at) {
        return bytes.getShort(at) & 0xffff;
    }
}
