package hoplab.cli.conform;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.nio.ByteBuffer;

/** One route entry of a RIP message, valid or not. */
record Entry(int family, int tag, int address, int mask, int nextHop, long metric) {
    static final int BYTES = 20;
    static final int IPV4 = 2;
    static final int INFINITY = 16;
    static final Entry WHOLE_TABLE = new Entry(0, 0, 0, 0, 0, INFINITY);

    static Entry of(Prefix prefix, long metric) {
        return new Entry(IPV4, 0, prefix.network(), Prefix.mask(prefix.length()), 0, metric);
    }

    static Entry read(ByteBuffer bytes, int at) {
        return new Entry(
                bytes.getChar(at),
                bytes.getChar(at + 2),
                bytes.getInt(at + 4),
                bytes.getInt(at + 8),
                bytes.getInt(at + 12),
                Integer.toUnsignedLong(bytes.getInt(at + 16)));
    }

    void write(ByteBuffer bytes) {
        bytes.putChar((char) family)
                .putChar((char) tag)
                .putInt(address)
                .putInt(mask)
                .putInt(nextHop)
                .putInt((int) metric);
    }

    Entry tagged(int value) {
        return new Entry(family, value, address, mask, nextHop, metric);
    }

    Entry via(int hop) {
        return new Entry(family, tag, address, mask, hop, metric);
    }

    boolean isFor(Prefix prefix) {
        return address == prefix.network() && mask == Prefix.mask(prefix.length());
    }

    @Override
    public String toString() {
        int length = Integer.bitCount(mask);
        return equals(WHOLE_TABLE)
                ? "the whole table"
                : new Ipv4Address(address) + "/" + (mask == Prefix.mask(length) ? length : new Ipv4Address(mask))
                        + " metric " + metric + (family == IPV4 ? "" : " family " + family)
                        + (tag == 0 ? "" : " tag " + tag)
                        + (nextHop == 0 ? "" : " next hop " + new Ipv4Address(nextHop));
    }
}
