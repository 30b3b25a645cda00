package hoplab.router.rip;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot of one router's RIP process.
 *
 * @param routes sorted by prefix, dying ones included
 */
public record RipState(int infinity, boolean updatePending, List<Entry> routes, Messages messages) {
    /**
     * One route of the database.
     *
     * @param learnedFrom null for a connected network, as is {@code nextHop}
     * @param timerMillis the time left to its timeout or, at infinity, to its deletion
     */
    public record Entry(
            Prefix prefix,
            int metric,
            int port,
            @Nullable Ipv4Address learnedFrom,
            @Nullable Ipv4Address nextHop,
            int tag,
            long timerMillis) {
        public static final long NO_TIMER = -1;
    }

    /** Counts of the messages that were accepted and sent. */
    public record Messages(long requestsIn, long responsesIn, long requestsOut, long responsesOut) {}
}
