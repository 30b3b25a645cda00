package hoplab.router.pim;

import hoplab.router.ip.IpPacket;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads PIM messages. */
public final class PimReader {
    static final int VERSION = 2;
    static final int HELLO = 0;
    static final int REGISTER = 1;
    static final int REGISTER_STOP = 2;
    static final int JOIN_PRUNE = 3;
    static final int ASSERT = 5;
    static final int GRAFT = 6;
    static final int GRAFT_ACK = 7;
    static final int STATE_REFRESH = 9;

    static final int HOLD_TIME_OPTION = 1;
    static final int PRUNE_DELAY_OPTION = 2;
    static final int PRIORITY_OPTION = 19;
    static final int GENERATION_OPTION = 20;
    static final int REFRESH_OPTION = 21;

    static final int HEADER_BYTES = 4;
    static final int REGISTER_HEADER_BYTES = 8;
    static final int NULL_REGISTER = 0x40000000;
    static final int PRUNE_INDICATOR = 0x80;

    /** The address family IPv4, in its native encoding. */
    static final short IPV4 = 0x0100;

    private static final int DEFAULT_HOLD_SECONDS = 105;

    private final ByteBuffer in;
    private final int sender;
    private boolean malformed;

    private PimReader(ByteBuffer message, int sender) {
        this.in = message.slice(0, message.limit());
        this.sender = sender;
    }

    /** Null for a message that is malformed or of another version. It does not look at the checksum. */
    public static @Nullable PimMessage read(ByteBuffer message, int sender) {
        PimReader reader = new PimReader(message, sender);
        try {
            PimMessage read = reader.message();
            return reader.malformed ? null : read;
        } catch (BufferUnderflowException _) {
            return null;
        }
    }

    /** 4.9.3: that of a Register covers its header alone, but some routers cover all. */
    public static boolean hasRightChecksum(ByteBuffer message) {
        return (message.limit() >= REGISTER_HEADER_BYTES
                        && (message.get(0) & 0xf) == REGISTER
                        && IpPacket.checksum(message, REGISTER_HEADER_BYTES) == 0)
                || IpPacket.checksum(message, message.limit()) == 0;
    }

    private PimMessage message() {
        int first = in.getInt() >>> 24;
        require(first >> 4 == VERSION);
        return switch (first & 0xf) {
            case HELLO -> hello();
            case REGISTER -> register();
            case REGISTER_STOP -> {
                int group = group();
                yield new PimMessage.RegisterStop(unicast(), group);
            }
            case JOIN_PRUNE -> joinPrune(PimMessage.Kind.JOIN_PRUNE);
            case GRAFT -> joinPrune(PimMessage.Kind.GRAFT);
            case GRAFT_ACK -> joinPrune(PimMessage.Kind.GRAFT_ACK);
            case ASSERT -> {
                int group = group();
                yield new PimMessage.Assert(unicast(), group, metric());
            }
            case STATE_REFRESH -> {
                int group = group();
                yield new PimMessage.StateRefresh(
                        unicast(), group, unicast(), metric(), u8(), u8(), (u8() & PRUNE_INDICATOR) != 0, u8());
            }
            default -> new PimMessage.Other(first & 0xf);
        };
    }

    private PimMessage hello() {
        int hold = DEFAULT_HOLD_SECONDS;
        Long priority = null;
        Integer generation = null;
        PimMessage.PruneDelay delay = null;
        Integer refresh = null;
        while (in.hasRemaining()) {
            int type = in.getChar();
            ByteBuffer value = take(in.getChar());
            switch (type) {
                case HOLD_TIME_OPTION -> hold = value.getChar();
                case PRUNE_DELAY_OPTION -> delay = new PimMessage.PruneDelay(value.getChar() & 0x7fff, value.getChar());
                case PRIORITY_OPTION -> priority = Integer.toUnsignedLong(value.getInt());
                case GENERATION_OPTION -> generation = value.getInt();
                case REFRESH_OPTION -> refresh = value.getChar() & 0xff;
                default -> {
                    // 4.9.2: an unknown option is skipped.
                }
            }
        }
        return new PimMessage.Hello(hold, priority, generation, delay, refresh);
    }

    private PimMessage register() {
        boolean isNull = (in.getInt() & NULL_REGISTER) != 0;
        ByteBuffer packet = in.slice();
        ByteBuffer header = take(IpPacket.HEADER_BYTES);
        require((header.get(0) & 0xf0) == 0x40);
        return new PimMessage.Register(isNull, header.getInt(12), header.getInt(16), packet);
    }

    private PimMessage joinPrune(PimMessage.Kind kind) {
        int upstream = unicast();
        int count = in.getChar() & 0xff;
        int hold = in.getChar();
        List<PimMessage.GroupSet> groups = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int length = maskLength();
            int group = in.getInt();
            int joins = in.getChar();
            int prunes = in.getChar();
            PimMessage.GroupSet set = new PimMessage.GroupSet(group, sources(joins), sources(prunes));
            // A range of groups is the (*,*,RP) state of RFC 4601, which RFC 7761 has dropped.
            if (length == Integer.SIZE) {
                groups.add(set);
            }
        }
        return new PimMessage.JoinPrune(kind, upstream, hold, groups);
    }

    private List<PimMessage.Source> sources(int count) {
        List<PimMessage.Source> sources = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            require(in.getShort() == IPV4);
            int bits = u8() & PimMessage.Tree.SHARED.bits;
            require(u8() == Integer.SIZE);
            PimMessage.Tree tree = switch (bits) {
                case 0 -> PimMessage.Tree.DENSE;
                case 4 -> PimMessage.Tree.SOURCE;
                case 1, 5 -> PimMessage.Tree.SOURCE_ON_SHARED;
                default -> PimMessage.Tree.SHARED;
            };
            // 4.9.1: the W bit needs the R bit.
            require((bits & 3) != 2);
            sources.add(new PimMessage.Source(in.getInt(), tree));
        }
        return sources;
    }

    private AssertMetric metric() {
        int preference = in.getInt();
        return new AssertMetric(preference < 0, preference & Integer.MAX_VALUE, in.getInt(), sender);
    }

    private int unicast() {
        require(in.getShort() == IPV4);
        return in.getInt();
    }

    private int group() {
        require(maskLength() == Integer.SIZE);
        return in.getInt();
    }

    private int maskLength() {
        require(in.getShort() == IPV4);
        return in.getChar() & 0xff;
    }

    private ByteBuffer take(int length) {
        if (length > in.remaining()) {
            throw new BufferUnderflowException();
        }
        ByteBuffer part = in.slice(in.position(), length);
        in.position(in.position() + length);
        return part;
    }

    private int u8() {
        return in.get() & 0xff;
    }

    private void require(boolean holds) {
        malformed |= !holds;
    }
}
