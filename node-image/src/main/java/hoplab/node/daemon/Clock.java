package hoplab.node.daemon;

/** The node's time, which never jumps. */
final class Clock {
    private static final long START_NANOS = System.nanoTime();

    private Clock() {}

    static long nowMillis() {
        return (System.nanoTime() - START_NANOS) / 1_000_000;
    }
}
