package hoplab.router.pim;

import org.jspecify.annotations.Nullable;

/**
 * The multicast settings of one interface.
 *
 * @param mode null where the interface runs IGMP alone
 * @param priority in the election of the designated router
 */
public record PimSettings(
        @Nullable PimMode mode, boolean igmp, int igmpVersion, int querySeconds, long priority, int helloSeconds) {
    public static final PimSettings DEFAULTS = new PimSettings(PimMode.SPARSE, true, 3, 125, 1, 30);
    public static final PimSettings OFF = new PimSettings(null, false, 3, 125, 1, 30);
    public static final int MAX_QUERY_SECONDS = 1_800;

    /** 3.5 times this still fits a hold time's 16 bits. */
    public static final int MAX_PERIOD_SECONDS = 18_000;

    public PimSettings withMode(@Nullable PimMode other) {
        return new PimSettings(other, igmp, igmpVersion, querySeconds, priority, helloSeconds);
    }

    public PimSettings withIgmp(boolean on, int version, int seconds) {
        return new PimSettings(mode, on, version, seconds, priority, helloSeconds);
    }

    public PimSettings withHello(long otherPriority, int seconds) {
        return new PimSettings(mode, igmp, igmpVersion, querySeconds, otherPriority, seconds);
    }
}
