package hoplab.node.linux;

/** An array of struct mmsghdr, each with one buffer, for recvmmsg and sendmmsg. */
final class MessageVector {
    private static final int HEADER_BYTES = 64;
    private static final int IOV = 16;
    private static final int IOV_COUNT = 24;
    private static final int RECEIVED_LENGTH = 56;
    private static final int IOVEC_BYTES = 16;

    private final NativeBuffer headers;
    private final NativeBuffer buffers;

    MessageVector(int size) {
        headers = new NativeBuffer(size * HEADER_BYTES);
        buffers = new NativeBuffer(size * IOVEC_BYTES);
        for (int index = 0; index < size; index++) {
            headers.bytes()
                    .putLong(index * HEADER_BYTES + IOV, buffers.address() + (long) index * IOVEC_BYTES)
                    .putLong(index * HEADER_BYTES + IOV_COUNT, 1);
        }
    }

    void set(int index, long address, int length) {
        buffers.bytes().putLong(index * IOVEC_BYTES, address).putLong(index * IOVEC_BYTES + 8, length);
    }

    long address(int index) {
        return headers.address() + (long) index * HEADER_BYTES;
    }

    int receivedLength(int index) {
        return headers.bytes().getInt(index * HEADER_BYTES + RECEIVED_LENGTH);
    }
}
