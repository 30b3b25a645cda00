package hoplab.router.pim;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A message of PIM version 2 (4.9; RFC 3973 4.7). */
public sealed interface PimMessage {
    int ALL_PIM_ROUTERS = 0xe000000d;

    /** A hold time that never ends. */
    int FOREVER = 0xffff;

    /**
     * An option that the sender left out is null.
     *
     * @param refreshSeconds present if it understands State Refresh
     */
    record Hello(
            int holdSeconds,
            @Nullable Long priority,
            @Nullable Integer generation,
            @Nullable PruneDelay delay,
            @Nullable Integer refreshSeconds)
            implements PimMessage {}

    /** The LAN Prune Delay option. */
    record PruneDelay(int propagationMillis, int overrideMillis) {
        static final PruneDelay DEFAULT = new PruneDelay(500, 2_500);
    }

    /** The packet is a whole IP packet, or only a header in a Null-Register. It is valid as long as the message's bytes. */
    record Register(boolean isNull, int source, int group, ByteBuffer packet) implements PimMessage {}

    /** The source is 0 for all sources. */
    record RegisterStop(int source, int group) implements PimMessage {}

    /** A Join/Prune, or one of the two messages that have its layout. */
    record JoinPrune(Kind kind, int upstream, int holdSeconds, List<GroupSet> groups) implements PimMessage {}

    /** The messages with the layout of a Join/Prune. */
    enum Kind {
        JOIN_PRUNE,
        GRAFT,
        GRAFT_ACK
    }

    /** What a Join/Prune says about one group. */
    record GroupSet(int group, List<Source> joins, List<Source> prunes) {}

    /** 4.9.5.1. For {@link Tree#SHARED} the address is that of the rendezvous point. */
    record Source(int address, Tree tree) {}

    /** What the S, W and R bits of a source say. */
    enum Tree {
        /** (S,G) in dense mode. */
        DENSE(0),
        /** (S,G). */
        SOURCE(4),
        /** (S,G,rpt). */
        SOURCE_ON_SHARED(5),
        /** (*,G). */
        SHARED(7);

        final int bits;

        Tree(int bits) {
            this.bits = bits;
        }
    }

    /** The metric's address is the sender's, and not a part of the message. */
    record Assert(int source, int group, AssertMetric metric) implements PimMessage {}

    /**
     * RFC 3973 4.7.10.
     *
     * @param pruned the P bit: the sender does not forward onto this link
     */
    record StateRefresh(
            int source,
            int group,
            int originator,
            AssertMetric metric,
            int maskLength,
            int ttl,
            boolean pruned,
            int intervalSeconds)
            implements PimMessage {}

    /** One of a type that this router does not use, such as a Bootstrap message. */
    record Other(int type) implements PimMessage {}
}
