package hoplab.router.pim;

import java.util.Comparator;

/**
 * A router's claim to forward onto a link (4.6.3).
 *
 * @param sharedTree the RPT bit
 * @param preference the distance of its unicast route
 * @param address its own, on that link
 */
public record AssertMetric(boolean sharedTree, int preference, int metric, int address) {
    private static final Comparator<AssertMetric> BEST_FIRST = Comparator.comparing(AssertMetric::sharedTree)
            .thenComparingInt(AssertMetric::preference)
            .thenComparingLong(claim -> Integer.toUnsignedLong(claim.metric))
            .thenComparingLong(claim -> -Integer.toUnsignedLong(claim.address));

    /** 4.6.4: the winner gives up. */
    static AssertMetric cancel(int address) {
        return new AssertMetric(true, Integer.MAX_VALUE, -1, address);
    }

    public boolean isCancel() {
        return preference == Integer.MAX_VALUE && metric == -1;
    }

    boolean beats(AssertMetric other) {
        return BEST_FIRST.compare(this, other) < 0;
    }
}
