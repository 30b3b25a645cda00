package hoplab.node.linux;

import hoplab.router.ip.Offload;
import java.nio.ByteBuffer;

/**
 * struct virtio_net_hdr, by which the kernel says what is unfinished in a frame, as an {@code Offload} long: flags,
 * segmentation type, segment size, checksum start and checksum offset, from the lowest bits up.
 */
final class VnetHeader {
    static final int BYTES = 10;

    private static final int DATA_VALID_FLAG = 2;

    private VnetHeader() {}

    /** {@code linkHeaderBytes} is what the kernel's packet has before its IP header. */
    static long read(ByteBuffer bytes, int at, int linkHeaderBytes) {
        long offload = (bytes.getShort(at) & 0xffffL & ~DATA_VALID_FLAG) | (bytes.getShort(at + 4) & 0xffffL) << 16;
        if ((offload & Offload.CHECKSUM_PENDING) == 0) {
            return offload;
        }
        long checksumStart = (bytes.getShort(at + 6) & 0xffffL) - linkHeaderBytes;
        return offload | (checksumStart & 0xffff) << 32 | (bytes.getShort(at + 8) & 0xffffL) << 48;
    }

    static void write(ByteBuffer bytes, int at, long offload, int linkHeaderBytes) {
        boolean checksumPending = (offload & Offload.CHECKSUM_PENDING) != 0;
        bytes.putShort(at, (short) offload)
                // The header length is a hint, which the kernel works out when it is 0.
                .putShort(at + 2, (short) 0)
                .putShort(at + 4, (short) (offload >>> 16))
                .putShort(at + 6, checksumPending ? (short) ((offload >>> 32) + linkHeaderBytes) : 0)
                .putShort(at + 8, (short) (offload >>> 48));
    }
}
