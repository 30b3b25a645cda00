package hoplab.router.bgp;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and checks messages (4 and 6). It takes any bytes. */
public record MessageReader(boolean fourByteAs, boolean external) {
    static final int VERSION = 4;
    static final int CAPABILITIES = 2;
    private static final int LENGTH_AT = 16;
    private static final int EXTENDED_PARAMETERS = 255;

    /** 6.1: the length of the message at that place, or 0 while it is not all there. */
    public static int length(ByteBuffer stream, int at) throws BgpError.Raised {
        if (stream.limit() - at < BgpMessage.HEADER_BYTES) {
            return 0;
        }
        if (stream.getLong(at) != -1 || stream.getLong(at + Long.BYTES) != -1) {
            throw BgpError.NOT_SYNCHRONIZED.raise();
        }
        int length = stream.getChar(at + LENGTH_AT);
        byte type = stream.get(at + LENGTH_AT + 2);
        int body = length - BgpMessage.HEADER_BYTES;
        boolean fits = switch (type) {
            case BgpMessage.OPEN -> body >= 10;
            case BgpMessage.UPDATE, BgpMessage.ROUTE_REFRESH -> body >= 4;
            case BgpMessage.NOTIFICATION -> body >= 2;
            case BgpMessage.KEEPALIVE -> body == 0;
            default -> throw BgpError.BAD_MESSAGE_TYPE.raise(type);
        };
        if (!fits || length > BgpMessage.MAX_BYTES) {
            throw BgpError.BAD_MESSAGE_LENGTH.raise((byte) (length >> 8), (byte) length);
        }
        return stream.limit() - at < length ? 0 : length;
    }

    /** The bytes are one whole message, whose {@link #length} has been checked. */
    public BgpMessage read(ByteBuffer message) throws BgpError.Raised {
        ByteBuffer body = message.slice(BgpMessage.HEADER_BYTES, message.limit() - BgpMessage.HEADER_BYTES);
        return switch (message.get(LENGTH_AT + 2)) {
            case BgpMessage.OPEN -> open(body);
            case BgpMessage.UPDATE -> update(body);
            case BgpMessage.NOTIFICATION ->
                new BgpMessage.Notification(
                        body.get() & 0xff, body.get() & 0xff, HexFormat.of().formatHex(rest(body)));
            case BgpMessage.ROUTE_REFRESH -> new BgpMessage.RouteRefresh(body.getInt());
            default -> new BgpMessage.Keepalive();
        };
    }

    static byte[] rest(ByteBuffer bytes) {
        byte[] rest = new byte[bytes.remaining()];
        bytes.get(rest);
        return rest;
    }

    /** Takes a length of one or two bytes, and as many bytes as that says. Null if they are not there. */
    static @Nullable ByteBuffer counted(ByteBuffer bytes, boolean wide) {
        int length = bytes.remaining() < (wide ? 2 : 1) ? -1 : wide ? bytes.getChar() : bytes.get() & 0xff;
        if (length < 0 || length > bytes.remaining()) {
            return null;
        }
        ByteBuffer part = bytes.slice(bytes.position(), length);
        bytes.position(bytes.position() + length);
        return part;
    }

    private static ByteBuffer counted(ByteBuffer bytes, boolean wide, BgpError ifMissing) throws BgpError.Raised {
        ByteBuffer part = counted(bytes, wide);
        if (part == null) {
            throw ifMissing.raise();
        }
        return part;
    }

    /** 6.2, RFC 5492 4 and RFC 9072 2. */
    private static BgpMessage.Open open(ByteBuffer body) throws BgpError.Raised {
        if (body.get() != VERSION) {
            throw BgpError.UNSUPPORTED_VERSION.raise((byte) 0, (byte) VERSION);
        }
        long as = body.getChar();
        int hold = body.getChar();
        Ipv4Address id = new Ipv4Address(body.getInt());
        boolean wide = body.remaining() > 1 && (body.get(body.position() + 1) & 0xff) == EXTENDED_PARAMETERS;
        ByteBuffer parameters = counted(body.position(body.position() + (wide ? 2 : 0)), wide, BgpError.MALFORMED_OPEN);
        List<Integer> codes = new ArrayList<>();
        int role = -1;
        while (parameters.hasRemaining()) {
            if (parameters.get() != CAPABILITIES) {
                throw BgpError.UNSUPPORTED_PARAMETER.raise();
            }
            for (ByteBuffer list = counted(parameters, wide, BgpError.MALFORMED_OPEN); list.hasRemaining(); ) {
                int code = list.get() & 0xff;
                ByteBuffer value = counted(list, false, BgpError.MALFORMED_OPEN);
                if ((code == BgpMessage.Open.FOUR_BYTE_AS && value.limit() != 4)
                        || (code == BgpMessage.Open.ROLE && value.limit() != 1)) {
                    throw BgpError.MALFORMED_OPEN.raise();
                }
                as = code == BgpMessage.Open.FOUR_BYTE_AS ? Integer.toUnsignedLong(value.getInt()) : as;
                role = code == BgpMessage.Open.ROLE ? value.get() & 0xff : role;
                codes.add(code);
            }
        }
        return new BgpMessage.Open(as, hold, id, codes, role);
    }

    /** RFC 7606 5.3: the connection ends only where the prefixes cannot be read. */
    private BgpMessage.Update update(ByteBuffer body) throws BgpError.Raised {
        List<Prefix> withdrawn = prefixes(counted(body, true, BgpError.MALFORMED_ATTRIBUTE_LIST));
        ByteBuffer attributes = counted(body, true, BgpError.MALFORMED_ATTRIBUTE_LIST);
        List<Prefix> announced = prefixes(body);
        if (announced.isEmpty()) {
            return new BgpMessage.Update(withdrawn, null, announced, null);
        }
        AttributeReader reader = new AttributeReader(fourByteAs, external);
        String fault = reader.read(attributes);
        return new BgpMessage.Update(withdrawn, fault == null ? reader.result() : null, announced, fault);
    }

    /** 4.3: the bits after a prefix's length mean nothing. */
    private static List<Prefix> prefixes(ByteBuffer bytes) throws BgpError.Raised {
        List<Prefix> prefixes = new ArrayList<>(0);
        while (bytes.hasRemaining()) {
            int length = bytes.get() & 0xff;
            if (length > 32 || (length + 7) / 8 > bytes.remaining()) {
                throw BgpError.INVALID_NETWORK.raise();
            }
            int address = 0;
            for (int bit = 0; bit < length; bit += 8) {
                address |= (bytes.get() & 0xff) << (24 - bit);
            }
            prefixes.add(Prefix.containing(address, length));
        }
        return prefixes;
    }
}
