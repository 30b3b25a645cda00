package hoplab.router.rip;

/** How RIP behaves on one interface. */
public record RipSettings(
        long updateMillis,
        long timeoutMillis,
        long garbageMillis,
        SplitHorizon splitHorizon,
        TriggeredUpdates triggeredUpdates,
        boolean passive) {
    public static final int STANDARD_INFINITY = 16;
    public static final RipSettings DEFAULTS =
            new RipSettings(30_000, 180_000, 120_000, SplitHorizon.POISONED_REVERSE, TriggeredUpdates.IMMEDIATE, false);

    /** What is said of a route on the interface where it was learned (3.4.3). */
    public enum SplitHorizon {
        POISONED_REVERSE,
        SIMPLE,
        OFF
    }

    /** How soon a change is announced (3.10.1). */
    public enum TriggeredUpdates {
        IMMEDIATE,
        RFC,
        OFF
    }

    /** Periodic updates come this much early or late: 5 s for the standard 30 s (3.8). */
    long jitterMillis() {
        return updateMillis / 6;
    }

    /** Whether a route heard on this interface can time out between two updates of that sender. */
    public boolean timesOutBetweenUpdatesOf(RipSettings sender) {
        return timeoutMillis <= sender.updateMillis + sender.jitterMillis();
    }
}
