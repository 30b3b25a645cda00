package hoplab.router.tcp;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One segment (RFC 9293 3.1). Its checksum belongs to the IP layer, which knows the pseudo-header.
 *
 * @param mss 0 where the option is missing
 * @param data a view, from index 0 to its limit
 */
public record TcpSegment(
        int sourcePort,
        int destinationPort,
        int sequence,
        int acknowledgment,
        int flags,
        int window,
        int mss,
        ByteBuffer data) {
    public static final int FIN = 1;
    public static final int SYN = 2;
    public static final int RST = 4;
    public static final int PSH = 8;
    public static final int ACK = 16;
    static final int HEADER_BYTES = 20;
    static final ByteBuffer NO_DATA = ByteBuffer.allocate(0);
    private static final int END_OPTION = 0;
    private static final int NO_OPERATION = 1;
    private static final int MSS_OPTION = 2;
    private static final int MSS_BYTES = 4;

    /** Null if the header or one of its options does not fit. Unknown options are skipped. */
    public static @Nullable TcpSegment parse(ByteBuffer bytes) {
        int header = bytes.limit() < HEADER_BYTES ? 0 : (bytes.get(12) >>> 4 & 0xf) * 4;
        if (header < HEADER_BYTES || header > bytes.limit()) {
            return null;
        }
        int mss = 0;
        for (int at = HEADER_BYTES; at < header && bytes.get(at) != END_OPTION; ) {
            int kind = bytes.get(at);
            int length = kind == NO_OPERATION ? 1 : at + 1 < header ? bytes.get(at + 1) & 0xff : 0;
            if ((kind != NO_OPERATION && length < 2) || at + length > header) {
                return null;
            }
            mss = kind == MSS_OPTION && length == MSS_BYTES ? bytes.getChar(at + 2) : mss;
            at += length;
        }
        return new TcpSegment(
                bytes.getChar(0),
                bytes.getChar(2),
                bytes.getInt(4),
                bytes.getInt(8),
                bytes.get(13) & 0x3f,
                bytes.getChar(14),
                mss,
                bytes.slice(header, bytes.limit() - header));
    }

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /** The sequence numbers that it takes: SYN and FIN have one each. */
    int length() {
        return data.limit() + (has(SYN) ? 1 : 0) + (has(FIN) ? 1 : 0);
    }

    /** With a checksum of zero. */
    public ByteBuffer toBytes() {
        int header = HEADER_BYTES + (mss == 0 ? 0 : MSS_BYTES);
        ByteBuffer bytes = ByteBuffer.allocate(header + data.limit())
                .putChar((char) sourcePort)
                .putChar((char) destinationPort)
                .putInt(sequence)
                .putInt(acknowledgment)
                .put((byte) (header << 2))
                .put((byte) flags)
                .putChar((char) window)
                .putInt(0);
        if (mss != 0) {
            bytes.put((byte) MSS_OPTION).put((byte) MSS_BYTES).putChar((char) mss);
        }
        return bytes.put(header, data, 0, data.limit()).clear();
    }

    /** RFC 9293 3.10.7.1: the answer to a segment that belongs to no connection. */
    TcpSegment reset() {
        return has(ACK) ? answer(acknowledgment, 0, RST) : answer(0, sequence + length(), RST | ACK);
    }

    private TcpSegment answer(int first, int expected, int bits) {
        return new TcpSegment(
                /* sourcePort= */ destinationPort,
                /* destinationPort= */ sourcePort,
                first,
                expected,
                bits,
                0,
                0,
                NO_DATA);
    }
}
