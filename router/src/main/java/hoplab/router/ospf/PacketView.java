package hoplab.router.ospf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The bytes of a packet (A.3.1). Its own length counts, since a digest and other data may follow it (D.3). */
public record PacketView(ByteBuffer bytes) {
    public static final int HEADER_BYTES = 24;
    public static final int VERSION = 2;
    public static final int NO_AUTH = 0;
    public static final int PASSWORD_AUTH = 1;
    public static final int DIGEST_AUTH = 2;

    /** Where the eight bytes of authentication begin. */
    public static final int AUTH_OFFSET = 16;

    public static final int CHECKSUM_OFFSET = 12;

    /** Writes the header, with no authentication or checksum yet, and the packet. */
    public static PacketView write(ByteBuffer out, int routerId, int area, OspfPacket packet, ToIntFunction<Lsa> age) {
        out.clear()
                .put((byte) VERSION)
                .put((byte) packet.type())
                .putChar((char) (HEADER_BYTES + packet.bytes()))
                .putInt(routerId)
                .putInt(area)
                .putInt(0)
                .putLong(0);
        packet.write(out, age);
        return new PacketView(out.flip());
    }

    /** Nothing else may be asked of one that has none. */
    public boolean hasHeader() {
        return bytes.limit() >= HEADER_BYTES && length() >= HEADER_BYTES && length() <= bytes.limit();
    }

    public int version() {
        return bytes.get(0) & 0xff;
    }

    public int type() {
        return bytes.get(1) & 0xff;
    }

    public int length() {
        return bytes.getChar(2);
    }

    public int routerId() {
        return bytes.getInt(4);
    }

    public int area() {
        return bytes.getInt(8);
    }

    public int authType() {
        return bytes.getChar(14);
    }

    public int keyId() {
        return bytes.get(18) & 0xff;
    }

    public int digestBytes() {
        return bytes.get(19) & 0xff;
    }

    public int cryptoSequence() {
        return bytes.getInt(20);
    }

    /** D.4.1: the Internet checksum, without the authentication. It is 0 for a packet that holds the right one. */
    public int checksum() {
        long sum = 0;
        int end = length();
        int at = 0;
        for (; at + 4 <= end; at += at + 4 == AUTH_OFFSET ? 12 : 4) {
            sum += bytes.getInt(at) & 0xffffffffL;
        }
        for (; at < end; at++) {
            sum += (bytes.get(at) & 0xffL) << (at % 2 == 0 ? 8 : 0);
        }
        while (sum >>> 16 != 0) {
            sum = (sum & 0xffff) + (sum >>> 16);
        }
        return (int) ~sum & 0xffff;
    }

    /** Null if its type is unknown, or its lengths and counts do not add up. */
    public @Nullable OspfPacket parse(long nowMillis) {
        int size = length() - HEADER_BYTES;
        int at = HEADER_BYTES;
        return switch (type()) {
            case 1 ->
                size < 20 || size % 4 != 0
                        ? null
                        : new OspfPacket.Hello(
                                bytes.getInt(at),
                                bytes.getChar(at + 4),
                                bytes.get(at + 6) & 0xff,
                                bytes.get(at + 7) & 0xff,
                                bytes.getInt(at + 8),
                                bytes.getInt(at + 12),
                                bytes.getInt(at + 16),
                                entries(at + 20, 4, bytes::getInt));
            case 2 ->
                size % Lsa.HEADER_BYTES != OspfPacket.Description.FIXED_BYTES
                        ? null
                        : new OspfPacket.Description(
                                bytes.getChar(at),
                                bytes.get(at + 2) & 0xff,
                                bytes.get(at + 3) & 7,
                                bytes.getInt(at + 4),
                                headers(at + OspfPacket.Description.FIXED_BYTES, nowMillis));
            case 3 ->
                size % OspfPacket.Request.ENTRY_BYTES != 0
                        ? null
                        : new OspfPacket.Request(entries(at, OspfPacket.Request.ENTRY_BYTES, this::requested));
            case 4 -> size < OspfPacket.Update.FIXED_BYTES ? null : update(nowMillis);
            case 5 -> size % Lsa.HEADER_BYTES != 0 ? null : new OspfPacket.Acknowledgment(headers(at, nowMillis));
            default -> null;
        };
    }

    private Lsa requested(int at) {
        int type = bytes.getInt(at);
        return Lsa.header(type >>> 8 == 0 ? type : 0, bytes.getInt(at + 4), bytes.getInt(at + 8), 0, 0, 0);
    }

    private @Nullable OspfPacket update(long nowMillis) {
        List<Lsa> lsas = new ArrayList<>();
        int end = length();
        int at = HEADER_BYTES + OspfPacket.Update.FIXED_BYTES;
        for (long left = Integer.toUnsignedLong(bytes.getInt(HEADER_BYTES)); left > 0; left--) {
            int size = at + Lsa.HEADER_BYTES > end ? 0 : bytes.getChar(at + 18);
            if (size < Lsa.HEADER_BYTES || at + size > end) {
                return null;
            }
            lsas.add(Lsa.read(bytes, at, true, nowMillis));
            at += size;
        }
        return at == end ? new OspfPacket.Update(lsas) : null;
    }

    private List<Lsa> headers(int from, long nowMillis) {
        return entries(from, Lsa.HEADER_BYTES, at -> Lsa.read(bytes, at, false, nowMillis));
    }

    private <T> List<T> entries(int from, int step, IntFunction<T> reader) {
        int end = length();
        List<T> entries = new ArrayList<>((end - from) / step);
        for (int at = from; at < end; at += step) {
            entries.add(reader.apply(at));
        }
        return entries;
    }
}
