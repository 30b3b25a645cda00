package hoplab.node.api;

import hoplab.Internal;
import hoplab.router.net.Prefix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened in a lab.
 *
 * @param atMillis on the lab's clock
 * @param prefix that of a route that changed
 * @param route what it is now; null once it is lost
 * @param cause the word for why it changed; for a fault, its version
 */
public record Event(
        long atMillis,
        String node,
        Kind kind,
        @Nullable Prefix prefix,
        @Nullable TableRow route,
        String cause,
        String text) {
    /** What it is about. A node that starts or stops has no routes at that moment. */
    public enum Kind {
        ROUTE,
        LINK,
        START,
        STOP,
        FAULT,
        /** A protocol has gained or lost a neighbour, has held an election, or has changed a multicast tree. */
        @Internal
        NEIGHBOUR
    }

    /**
     * The events of one node that follow a cursor.
     *
     * @param missed how many were pushed out before they were read
     * @param startMillis when the node first started, on the lab's clock
     */
    public record Page(List<Event> events, long next, long missed, long startMillis, long nowMillis) {}
}
