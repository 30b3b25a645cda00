package hoplab.router.net;

import hoplab.Internal;
import org.jspecify.annotations.Nullable;

/** An IPv4 address. The packet path passes the bare {@code bits}, so that it allocates nothing. */
public record Ipv4Address(int bits) implements Comparable<Ipv4Address> {
    public static final int LIMITED_BROADCAST = -1;

    /** 0.0.0.0, which no node has. */
    @Internal
    public static final Ipv4Address UNSPECIFIED = new Ipv4Address(0);

    /** Reads dotted decimal. The exception's message is fit to show to a user. */
    public static Ipv4Address parse(String text) {
        String[] octets = text.split("\\.", -1);
        if (octets.length != 4) {
            throw notAnAddress(text, "it needs four numbers with dots between them");
        }
        int bits = 0;
        for (String octet : octets) {
            int value = smallNumber(octet);
            if (value < 0 || value > 255) {
                throw notAnAddress(
                        text,
                        octet.matches("\\d+/\\d+")
                                ? "leave out the prefix length"
                                : "each part must be a number from 0 to 255");
            }
            if (octet.length() > 1 && octet.charAt(0) == '0') {
                throw notAnAddress(text, "some programs read " + octet + " as octal, so leave out the leading zero");
            }
            bits = bits << 8 | value;
        }
        return new Ipv4Address(bits);
    }

    /** The value of one to three ASCII digits, or -1. */
    static int smallNumber(String digits) {
        if (digits.isEmpty() || digits.length() > 3) {
            return -1;
        }
        for (int i = 0; i < digits.length(); i++) {
            if (digits.charAt(i) < '0' || digits.charAt(i) > '9') {
                return -1;
            }
        }
        return Integer.parseInt(digits);
    }

    private static IllegalArgumentException notAnAddress(String text, String why) {
        return new IllegalArgumentException("'" + text + "' is not an IPv4 address: " + why);
    }

    /** False for 0/8, 127/8, multicast and class E (RFC 1812 5.3.7). */
    public static boolean isUnicast(int bits) {
        int firstOctet = bits >>> 24;
        return firstOctet != 0 && firstOctet != 127 && firstOctet < 224;
    }

    /** For an address that a user has given for a node. The exception's message is fit to show. */
    @Internal
    public Ipv4Address requireUnicast() {
        if (!isUnicast(bits)) {
            throw new IllegalArgumentException(this + (Groups.ALL.contains(bits) ? " is a multicast group," : " is")
                    + " not the address of one node");
        }
        return this;
    }

    @Override
    public int compareTo(Ipv4Address other) {
        return Integer.compareUnsigned(bits, other.bits);
    }

    // Written out, since the JVM takes tens of milliseconds to link a record's own.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Ipv4Address that && bits == that.bits;
    }

    @Override
    public int hashCode() {
        return bits;
    }

    @Override
    public String toString() {
        return (bits >>> 24) + "." + (bits >>> 16 & 0xff) + "." + (bits >>> 8 & 0xff) + "." + (bits & 0xff);
    }
}
