package hoplab.router.tcp;
/** RFC 6298. */
final class RetransmissionTimer {
    private static final long LEAST_MILLIS = 1_000;
    private static final long MOST_MILLIS = 60_000;

    private double smoothedMillis = -1;
    private double variationMillis;
    private long timeoutMillis = LEAST_MILLIS;
    private long dueMillis = Long.MAX_VALUE;

    long dueMillis() {
        return dueMillis;
    }

    boolean isRunning() {
        return dueMillis != Long.MAX_VALUE;
    }

    void start(long nowMillis) {
        dueMillis = nowMillis + timeoutMillis;
    }

    void stop() {
        dueMillis = Long.MAX_VALUE;
    }

    void backOff(long nowMillis) {
        timeoutMillis = Math.min(MOST_MILLIS, 2 * timeoutMillis);
        start(nowMillis);
    }

    /** The round trip must be that of a segment that was sent only once. */
    void sample(long millis) {
        boolean first = smoothedMillis < 0;
        variationMillis = first ? millis / 2.0 : 0.75 * variationMillis + 0.25 * Math.abs(smoothedMillis - millis);
        smoothedMillis = first ? millis : 0.875 * smoothedMillis + 0.125 * millis;
        timeoutMillis = Math.clamp((long) (smoothedMillis + 4 * variationMillis), LEAST_MILLIS, MOST_MILLIS);
    }
}
