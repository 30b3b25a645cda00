package hoplab.router.ip;

import java.util.function.IntPredicate;

/** The options of an IPv4 header (RFC 791 3.1, RFC 1812 5.3.13). Unknown ones pass unchanged. */
final class IpOptions {
    private static final int END = 0;
    private static final int NO_OPERATION = 1;
    private static final int RECORD_ROUTE = 7;
    private static final int TIMESTAMP = 68;
    private static final int LOOSE_SOURCE_ROUTE = 131;
    private static final int STRICT_SOURCE_ROUTE = 137;
    private static final int COPIED = 0x80;

    private static final int LENGTH = 1;
    private static final int POINTER = 2;
    private static final int OVERFLOW_AND_FLAG = 3;
    private static final int TIMES_ONLY = 0;
    private static final int ADDRESSES_AND_TIMES = 1;
    private static final int GIVEN_ADDRESSES = 3;
    private static final int MAX_OVERFLOW = 15;

    private IpOptions() {}

    static boolean arePresent(Frame packet) {
        return Ipv4.payload(packet) > Ipv4.PLAIN_PAYLOAD;
    }

    /** The offset in the header of the first option that is malformed, or 0. Check this before anything else here. */
    static int firstFault(Frame packet) {
        for (int at = Ipv4.PLAIN_PAYLOAD; isOption(packet, at); at = next(packet, at)) {
            if (packet.u8(at) != NO_OPERATION && !isSound(packet, at)) {
                return at - Ipv4.START;
            }
        }
        return 0;
    }

    static boolean hasSourceRoute(Frame packet) {
        for (int at = Ipv4.PLAIN_PAYLOAD; isOption(packet, at); at = next(packet, at)) {
            if (packet.u8(at) == LOOSE_SOURCE_ROUTE || packet.u8(at) == STRICT_SOURCE_ROUTE) {
                return true;
            }
        }
        return false;
    }

    /** Enters this hop in the record route and timestamp options. */
    static void stamp(Frame packet, int exitAddress, IntPredicate isOwnAddress, int millisOfDay) {
        for (int at = Ipv4.PLAIN_PAYLOAD; isOption(packet, at); at = next(packet, at)) {
            if (packet.u8(at) == RECORD_ROUTE && hasRoom(packet, at, Integer.BYTES)) {
                append(packet, at, exitAddress);
            } else if (packet.u8(at) == TIMESTAMP) {
                stampTime(packet, at, exitAddress, isOwnAddress, millisOfDay);
            }
        }
        Ipv4.seal(packet);
    }

    /** Blanks the options that belong in the first fragment alone. */
    static void keepCopied(Frame fragment) {
        for (int at = Ipv4.PLAIN_PAYLOAD; isOption(fragment, at); ) {
            int end = next(fragment, at);
            boolean copied = (fragment.u8(at) & COPIED) != 0;
            for (; !copied && at < end; at++) {
                fragment.put8(at, NO_OPERATION);
            }
            at = end;
        }
    }

    private static void stampTime(Frame packet, int at, int exitAddress, IntPredicate isOwnAddress, int millisOfDay) {
        int flag = packet.u8(at + OVERFLOW_AND_FLAG) & 0xf;
        if (!hasRoom(packet, at, flag == TIMES_ONLY ? Integer.BYTES : 2 * Integer.BYTES)) {
            int overflow = Math.min(MAX_OVERFLOW, (packet.u8(at + OVERFLOW_AND_FLAG) >>> 4) + 1);
            packet.put8(at + OVERFLOW_AND_FLAG, overflow << 4 | flag);
            return;
        }
        int given = packet.i32(at + packet.u8(at + POINTER) - 1);
        if (flag == ADDRESSES_AND_TIMES || (flag == GIVEN_ADDRESSES && isOwnAddress.test(given))) {
            append(packet, at, flag == GIVEN_ADDRESSES ? given : exitAddress);
            append(packet, at, millisOfDay);
        } else if (flag == TIMES_ONLY) {
            append(packet, at, millisOfDay);
        }
    }

    private static boolean isSound(Frame packet, int at) {
        int end = Ipv4.payload(packet);
        if (at + LENGTH >= end || packet.u8(at + LENGTH) < 2 || at + packet.u8(at + LENGTH) > end) {
            return false;
        }
        int fixedBytes = switch (packet.u8(at)) {
            case RECORD_ROUTE, LOOSE_SOURCE_ROUTE, STRICT_SOURCE_ROUTE -> 3;
            case TIMESTAMP -> 4;
            default -> 0;
        };
        return fixedBytes == 0 || (packet.u8(at + LENGTH) >= fixedBytes && packet.u8(at + POINTER) > fixedBytes);
    }

    private static boolean hasRoom(Frame packet, int at, int bytes) {
        return packet.u8(at + POINTER) - 1 + bytes <= packet.u8(at + LENGTH);
    }

    private static void append(Frame packet, int at, int word) {
        int pointer = packet.u8(at + POINTER);
        packet.put32(at + pointer - 1, word);
        packet.put8(at + POINTER, pointer + Integer.BYTES);
    }

    private static boolean isOption(Frame packet, int at) {
        return at < Ipv4.payload(packet) && packet.u8(at) != END;
    }

    private static int next(Frame packet, int at) {
        return at + (packet.u8(at) == NO_OPERATION ? 1 : packet.u8(at + LENGTH));
    }
}
