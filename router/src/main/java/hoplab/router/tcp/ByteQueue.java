package hoplab.router.tcp;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Bytes in order. An empty queue holds no memory, since most connections are idle. */
final class ByteQueue {
    private static final byte[] EMPTY = {};

    private byte[] bytes = EMPTY;
    private int start;
    private int size;

    int size() {
        return size;
    }

    void add(ByteBuffer source, int from, int count) {
        if (start + size + count > bytes.length) {
            bytes = Arrays.copyOfRange(bytes, start, start + 2 * size + count);
            start = 0;
        }
        source.get(from, bytes, start + size, count);
        size += count;
    }

    /** Later changes of the queue leave the view as it is. */
    ByteBuffer view(int from, int count) {
        return ByteBuffer.wrap(bytes, start + from, count).slice();
    }

    void remove(int count) {
        size -= count;
        start = size == 0 ? 0 : start + count;
        bytes = size == 0 ? EMPTY : bytes;
    }
}
