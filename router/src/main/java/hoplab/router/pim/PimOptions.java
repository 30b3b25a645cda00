package hoplab.router.pim;

import hoplab.router.net.Groups;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The multicast settings of a whole router.
 *
 * @param sptSwitchover whether a router with members leaves the shared tree for the source's tree
 * @param joinSeconds between two Joins, or two State Refresh messages
 * @param keepAliveSeconds how long a silent source is remembered
 */
public record PimOptions(
        List<Rendezvous> rendezvous,
        boolean sptSwitchover,
        boolean stateRefresh,
        int joinSeconds,
        int keepAliveSeconds) {
    public static final PimOptions DEFAULTS = new PimOptions(List.of(), true, true, 60, 210);

    /** A State Refresh holds the interval in one byte. */
    public static final int MAX_JOIN_SECONDS = 255;

    /** The rendezvous point of a range of groups. */
    public record Rendezvous(Ipv4Address address, Prefix groups) {}

    /** By the longest prefix (4.7.1). A source-specific group has none. */
    public @Nullable Ipv4Address rendezvousFor(Ipv4Address group) {
        Rendezvous best = null;
        for (Rendezvous each : rendezvous) {
            if (each.groups.contains(group) && (best == null || each.groups.length() > best.groups.length())) {
                best = each;
            }
        }
        return best == null || Groups.SOURCE_SPECIFIC.contains(group) ? null : best.address;
    }

    /** How long a Join or a Prune lasts (4.11). */
    public int holdSeconds() {
        return holdSeconds(joinSeconds);
    }

    public static int holdSeconds(int periodSeconds) {
        return Math.ceilDiv(7 * periodSeconds, 2);
    }

    public PimOptions withRendezvous(List<Rendezvous> points) {
        return new PimOptions(
                points.stream().sorted(Comparator.comparing(Rendezvous::groups)).toList(),
                sptSwitchover,
                stateRefresh,
                joinSeconds,
                keepAliveSeconds);
    }

    public PimOptions withSwitches(boolean switchover, boolean refresh) {
        return new PimOptions(rendezvous, switchover, refresh, joinSeconds, keepAliveSeconds);
    }

    public PimOptions withTimers(int join, int keepAlive) {
        return new PimOptions(rendezvous, sptSwitchover, stateRefresh, join, keepAlive);
    }
}
