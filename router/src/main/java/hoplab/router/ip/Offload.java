package hoplab.router.ip;

/**
 * Work that a frame's sender left to the network card, packed in a long. Linux peers on a veth send unfinished
 * checksums and TCP frames of up to 64 KB. The router carries them to the outgoing interface.
 */
public final class Offload {
    public static final long NONE = 0;
    /** The UDP or TCP checksum is yet to be computed. */
    public static final long CHECKSUM_PENDING = 1;
    /** Any of these bits: the frame is yet to be cut into segments that fit the MTU. */
    public static final long SEGMENTATION = 0xff00;

    private Offload() {}

    /** The payload of each segment. */
    static int segmentBytes(long offload) {
        return (int) (offload >>> 16) & 0xffff;
    }

    /** Where the pending checksum's sum starts, from the start of the IP header. */
    static int checksumStart(long offload) {
        return (int) (offload >>> 32) & 0xffff;
    }

    /** Where the pending checksum lies, from where its sum starts. */
    static int checksumField(long offload) {
        return (int) (offload >>> 48);
    }

    /** Does the card's work, if it is pending. The field already holds the pseudo-header's sum. */
    public static void finishChecksum(Frame packet) {
        int from = Ipv4.START + checksumStart(packet.offload());
        int field = from + checksumField(packet.offload());
        if ((packet.offload() & CHECKSUM_PENDING) != 0 && field + 2 <= packet.length()) {
            int checksum = Checksum.of(packet, from, packet.length() - from);
            packet.put16(field, checksum == 0 ? 0xffff : checksum);
        }
    }
}
