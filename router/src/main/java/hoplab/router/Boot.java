package hoplab.router;

import hoplab.Internal;
import java.util.Map;

/**
 * What a router gets at its start besides its configuration, and never reports.
 *
 * @param secrets the texts of the lab's keys by their numbers
 * @param nowMillis the time of the start, on the clock that the router will be given
 * @param unixMillis the same moment in Unix time, for sequence numbers and timestamps
 * @param peers how many neighbours the lab's plan lets each protocol expect
 */
public record Boot(
        Map<Integer, String> secrets,
        long nowMillis,
        long unixMillis,
        @Internal PlannedPeers peers) {
    public Boot(Map<Integer, String> secrets, long nowMillis, long unixMillis) {
        this(secrets, nowMillis, unixMillis, PlannedPeers.UNKNOWN);
    }

    @Override
    public String toString() {
        return "a start at " + unixMillis;
    }
}
