package hoplab.router.rip;

/** The rules for the metric that is sent and the one that is stored. */
final class Metrics {
    static final int OMITTED = -1;

    private Metrics() {}

    /** 3.9.2. */
    static int onArrival(int advertised, int cost, int infinity) {
        return Math.min(advertised + cost, infinity);
    }

    /**
     * The metric to send, or {@link #OMITTED} (3.4.3). A dead route goes out everywhere (3.10.2). Split horizon leaves
     * a link's own subnet out, since poisoning it would tell the neighbours nothing.
     */
    static int advertised(
            int metric, boolean leavesByThisPort, boolean connected, RipSettings.SplitHorizon mode, int infinity) {
        if (!leavesByThisPort || metric >= infinity) {
            return metric;
        }
        return switch (mode) {
            case OFF -> metric;
            case SIMPLE -> OMITTED;
            case POISONED_REVERSE -> connected ? OMITTED : infinity;
        };
    }
}
