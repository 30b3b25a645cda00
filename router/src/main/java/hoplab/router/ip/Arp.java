package hoplab.router.ip;

/** An ARP packet for IPv4 over Ethernet (RFC 826) inside a frame. */
final class Arp {
    static final int REQUEST = 1;
    static final int REPLY = 2;

    private static final int START = Frame.ETHERNET_HEADER_BYTES;
    private static final int OPERATION = START + 6;
    private static final int SENDER_MAC = START + 8;
    private static final int SENDER_ADDRESS = START + 14;
    private static final int TARGET_MAC = START + 18;
    private static final int TARGET_ADDRESS = START + 24;
    private static final int END = START + 28;
    /** Hardware type, protocol type, and the length of each kind of address. */
    private static final long IPV4_OVER_ETHERNET = 0x0001_0800_06_04L;

    private Arp() {}

    static boolean isValid(Frame frame) {
        return frame.length() >= END
                && frame.u48(START) == IPV4_OVER_ETHERNET
                && (operation(frame) == REQUEST || operation(frame) == REPLY)
                && !Ethernet.isGroup(senderMac(frame));
    }

    static int operation(Frame frame) {
        return frame.u16(OPERATION);
    }

    static long senderMac(Frame frame) {
        return frame.u48(SENDER_MAC);
    }

    static int senderAddress(Frame frame) {
        return frame.i32(SENDER_ADDRESS);
    }

    static int targetAddress(Frame frame) {
        return frame.i32(TARGET_ADDRESS);
    }

    static void write(Frame frame, int operation, Port sender, long targetMac, int targetAddress) {
        frame.put48(START, IPV4_OVER_ETHERNET);
        frame.put16(OPERATION, operation);
        frame.put48(SENDER_MAC, sender.mac());
        frame.put32(SENDER_ADDRESS, sender.address());
        frame.put48(TARGET_MAC, targetMac);
        frame.put32(TARGET_ADDRESS, targetAddress);
        frame.reset(END, Offload.NONE);
    }
}
