package hoplab.router.pim;

import hoplab.router.ip.IpPacket;
import java.nio.ByteBuffer;
import java.util.stream.Stream;

/** Writes PIM messages. */
public final class PimWriter {
    /** Room for any message of a fixed size. */
    private static final int FIXED_BYTES = 64;

    private static final int GROUP_SET_BYTES = 12;
    private static final int SOURCE_BYTES = 8;
    private static final int REFRESH_VERSION = 1;

    private final ByteBuffer out;

    private PimWriter(int type, int variableBytes) {
        out = ByteBuffer.allocate(FIXED_BYTES + variableBytes).putInt((PimReader.VERSION << 4 | type) << 24);
    }

    public static ByteBuffer write(PimMessage message) {
        PimWriter writer = switch (message) {
            case PimMessage.Hello hello -> hello(hello);
            case PimMessage.Register register -> register(register);
            case PimMessage.RegisterStop stop ->
                new PimWriter(PimReader.REGISTER_STOP, 0)
                        .masked(0, stop.group())
                        .unicast(stop.source());
            case PimMessage.JoinPrune joinPrune -> joinPrune(joinPrune);
            case PimMessage.Assert claim ->
                new PimWriter(PimReader.ASSERT, 0)
                        .masked(0, claim.group())
                        .unicast(claim.source())
                        .metric(claim.metric());
            case PimMessage.StateRefresh refresh ->
                new PimWriter(PimReader.STATE_REFRESH, 0)
                        .masked(0, refresh.group())
                        .unicast(refresh.source())
                        .unicast(refresh.originator())
                        .metric(refresh.metric())
                        .word(refresh.maskLength() << 24
                                | refresh.ttl() << 16
                                | (refresh.pruned() ? PimReader.PRUNE_INDICATOR << 8 : 0)
                                | refresh.intervalSeconds());
            case PimMessage.Other other -> new PimWriter(other.type(), 0);
        };
        ByteBuffer bytes = writer.out.flip();
        int covered = message instanceof PimMessage.Register ? PimReader.REGISTER_HEADER_BYTES : bytes.limit();
        return bytes.putShort(2, (short) IpPacket.checksum(bytes, covered));
    }

    private static PimWriter hello(PimMessage.Hello hello) {
        PimWriter writer = new PimWriter(PimReader.HELLO, 0).word(PimReader.HOLD_TIME_OPTION << 16 | Short.BYTES);
        writer.out.putShort((short) hello.holdSeconds());
        if (hello.delay() != null) {
            writer.option(
                    PimReader.PRUNE_DELAY_OPTION,
                    hello.delay().propagationMillis() << 16 | hello.delay().overrideMillis());
        }
        if (hello.priority() != null) {
            writer.option(PimReader.PRIORITY_OPTION, hello.priority().intValue());
        }
        if (hello.generation() != null) {
            writer.option(PimReader.GENERATION_OPTION, hello.generation());
        }
        if (hello.refreshSeconds() != null) {
            writer.option(PimReader.REFRESH_OPTION, REFRESH_VERSION << 24 | hello.refreshSeconds() << 16);
        }
        return writer;
    }

    private static PimWriter register(PimMessage.Register register) {
        ByteBuffer packet = register.packet();
        PimWriter writer =
                new PimWriter(PimReader.REGISTER, packet.limit()).word(register.isNull() ? PimReader.NULL_REGISTER : 0);
        writer.out.put(packet.slice(0, packet.limit()));
        return writer;
    }

    private static PimWriter joinPrune(PimMessage.JoinPrune message) {
        int type = switch (message.kind()) {
            case JOIN_PRUNE -> PimReader.JOIN_PRUNE;
            case GRAFT -> PimReader.GRAFT;
            case GRAFT_ACK -> PimReader.GRAFT_ACK;
        };
        int bytes = message.groups().stream()
                .mapToInt(set -> GROUP_SET_BYTES
                        + SOURCE_BYTES * (set.joins().size() + set.prunes().size()))
                .sum();
        PimWriter writer = new PimWriter(type, bytes)
                .unicast(message.upstream())
                .word(message.groups().size() << 16 | message.holdSeconds());
        for (PimMessage.GroupSet set : message.groups()) {
            writer.masked(0, set.group())
                    .word(set.joins().size() << 16 | set.prunes().size());
            Stream.concat(set.joins().stream(), set.prunes().stream())
                    .forEach(source -> writer.masked(source.tree().bits, source.address()));
        }
        return writer;
    }

    private void option(int type, int value) {
        word(type << 16 | Integer.BYTES).word(value);
    }

    private PimWriter unicast(int address) {
        out.putShort(PimReader.IPV4);
        return word(address);
    }

    /** An encoded group or source. */
    private PimWriter masked(int flags, int address) {
        return word(PimReader.IPV4 << 16 | flags << 8 | Integer.SIZE).word(address);
    }

    private PimWriter metric(AssertMetric metric) {
        return word((metric.sharedTree() ? Integer.MIN_VALUE : 0) | metric.preference())
                .word(metric.metric());
    }

    private PimWriter word(int value) {
        out.putInt(value);
        return this;
    }
}
