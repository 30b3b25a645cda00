package hoplab.router.ip;

/** The Ethernet II header. */
final class Ethernet {
    static final int TYPE_IPV4 = 0x0800;
    static final int TYPE_ARP = 0x0806;
    static final long BROADCAST = 0xffff_ffff_ffffL;

    private static final int DESTINATION = 0;
    private static final int SOURCE = 6;
    private static final int TYPE = 12;
    private static final long GROUP_BIT = 1L << 40;

    private Ethernet() {}

    static long destination(Frame frame) {
        return frame.u48(DESTINATION);
    }

    static long source(Frame frame) {
        return frame.u48(SOURCE);
    }

    static int type(Frame frame) {
        return frame.u16(TYPE);
    }

    /** Whether the MAC is a multicast or the broadcast one. */
    static boolean isGroup(long mac) {
        return (mac & GROUP_BIT) != 0;
    }

    /** RFC 1112 6.4. */
    static long multicastMac(int group) {
        return 0x0100_5e00_0000L | (group & 0x7f_ffff);
    }

    static void writeHeader(Frame frame, long destination, long source, int type) {
        frame.put48(DESTINATION, destination);
        frame.put48(SOURCE, source);
        frame.put16(TYPE, type);
    }
}
