package hoplab.router.ip;

/** Limits the rate of ICMP errors (RFC 1812 4.3.2.8): a burst of 100, and then 100 a second. */
final class IcmpRateLimiter {
    private static final long MILLIS_PER_ERROR = 10;
    private static final long BURST = 100;

    /** When the errors sent so far will have been paid for. */
    private long paidAtMillis = Long.MIN_VALUE;

    boolean take(long nowMillis) {
        long after = Math.max(paidAtMillis, nowMillis) + MILLIS_PER_ERROR;
        if (after - nowMillis > BURST * MILLIS_PER_ERROR) {
            return false;
        }
        paidAtMillis = after;
        return true;
    }
}
