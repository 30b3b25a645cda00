package hoplab.router.rip;

import hoplab.router.ip.Peer;
import java.nio.ByteBuffer;

/** A view of the bytes of one RIP message (4), for reading a received one or filling one to send. */
final class RipPacket {
    static final int UDP_PORT = 520;
    static final int MULTICAST_GROUP = 0xe000_0009;
    static final Peer ALL_ROUTERS = Peer.group(MULTICAST_GROUP, UDP_PORT);
    static final int REQUEST = 1;
    static final int RESPONSE = 2;
    static final int VERSION = 2;
    static final int FAMILY_ANY = 0;
    static final int FAMILY_IPV4 = 2;
    static final int FAMILY_AUTHENTICATION = 0xffff;

    private static final int MAX_ENTRIES = 25;
    private static final int HEADER_BYTES = 4;
    private static final int ENTRY_BYTES = 20;
    private static final int FAMILY = 0;
    private static final int TAG = 2;
    private static final int ADDRESS = 4;
    private static final int MASK = 8;
    private static final int NEXT_HOP = 12;
    private static final int METRIC = 16;

    private final ByteBuffer bytes;

    /** The message runs from index 0 to the buffer's limit. */
    RipPacket(ByteBuffer bytes) {
        this.bytes = bytes;
    }

    static RipPacket allocate() {
        return new RipPacket(ByteBuffer.allocate(offset(MAX_ENTRIES)));
    }

    ByteBuffer bytes() {
        return bytes;
    }

    /** Whether it has a header, a known command and whole entries. Read nothing else before this holds. */
    boolean isWellFormed() {
        return bytes.limit() >= HEADER_BYTES
                && (bytes.limit() - HEADER_BYTES) % ENTRY_BYTES == 0
                && (command() == REQUEST || command() == RESPONSE);
    }

    int command() {
        return bytes.get(0) & 0xff;
    }

    int version() {
        return bytes.get(1) & 0xff;
    }

    int entryCount() {
        return (bytes.limit() - HEADER_BYTES) / ENTRY_BYTES;
    }

    int family(int entry) {
        return bytes.getShort(offset(entry) + FAMILY) & 0xffff;
    }

    int tag(int entry) {
        return bytes.getShort(offset(entry) + TAG) & 0xffff;
    }

    int address(int entry) {
        return bytes.getInt(offset(entry) + ADDRESS);
    }

    int mask(int entry) {
        return bytes.getInt(offset(entry) + MASK);
    }

    int nextHop(int entry) {
        return bytes.getInt(offset(entry) + NEXT_HOP);
    }

    long metric(int entry) {
        return Integer.toUnsignedLong(bytes.getInt(offset(entry) + METRIC));
    }

    /** Starts a new message with no entries. */
    void begin(int command) {
        bytes.limit(HEADER_BYTES).putInt(0, command << 24 | VERSION << 16);
    }

    boolean isFull() {
        return entryCount() == MAX_ENTRIES;
    }

    /** Adds an entry whose next hop is the sender. */
    void add(int family, int tag, int address, int mask, int metric) {
        int at = bytes.limit();
        bytes.limit(at + ENTRY_BYTES)
                .putShort(at + FAMILY, (short) family)
                .putShort(at + TAG, (short) tag)
                .putInt(at + ADDRESS, address)
                .putInt(at + MASK, mask)
                .putInt(at + NEXT_HOP, 0)
                .putInt(at + METRIC, metric);
    }

    private static int offset(int entry) {
        return HEADER_BYTES + entry * ENTRY_BYTES;
    }
}
