package hoplab.router.ip;

/**
 * Work that a frame's sender left to the network card, packed in a long. Linux peers on a veth send unfinished
 * checksums and TCP frames of up to 64 KB. The router reads the two flags below, and carries the other bits, which
 * belong to its driver, to the outgoing interface.
 */
public final class Offload {
    public static final long NONE = 0;
    /** The UDP or TCP checksum is yet to be computed. */
    public static final long CHECKSUM_PENDING = 1;
    /** Any of these bits: the frame is yet to be cut into segments that fit the MTU. */
    public static final long SEGMENTATION = 0xff00;

    private Offload() {}
}
