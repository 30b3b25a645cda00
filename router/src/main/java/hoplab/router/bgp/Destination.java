package hoplab.router.bgp;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.net.PrefixMap;
import hoplab.router.table.RouteType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that BGP knows of one prefix: its part of the Adj-RIBs-In, the Loc-RIB and the Adj-RIBs-Out (3.2). */
final class Destination implements PrefixMap.Keyed {
    private static final @Nullable PathAttributes[] NOTHING_SENT = {};

    /** Its place in the senders' sets of pending prefixes. */
    final int number;

    /** One from each neighbour, and our own. */
    final List<BgpPath> paths = new ArrayList<>(2);

    @Nullable
    BgpPath best;

    /** The type of the route that the table has from us. */
    @Nullable
    RouteType installed;

    boolean aggregated;

    @Nullable
    Churn churn;

    int changes;

    private final Prefix prefix;

    /** By the senders' slots. */
    private @Nullable PathAttributes[] sent = NOTHING_SENT;

    private int sentCount;

    Destination(Prefix prefix, int number) {
        this.prefix = prefix;
        this.number = number;
    }

    @Override
    public Prefix prefix() {
        return prefix;
    }

    /** Replaces the path from that neighbour, or our own for 0.0.0.0, and returns the old one. */
    @Nullable
    BgpPath put(Ipv4Address peer, @Nullable BgpPath path) {
        for (int at = 0; at < paths.size(); at++) {
            if (paths.get(at).peer().equals(peer)) {
                return path == null ? paths.remove(at) : paths.set(at, path);
            }
        }
        if (path != null) {
            paths.add(path);
        }
        return null;
    }

    @Nullable
    PathAttributes sent(int slot) {
        return slot < sent.length ? sent[slot] : null;
    }

    void setSent(int slot, @Nullable PathAttributes route) {
        sentCount += (route == null ? 0 : 1) - (sent(slot) == null ? 0 : 1);
        if (route != null && slot >= sent.length) {
            sent = Arrays.copyOf(sent, Math.max(slot + 1, 2 * sent.length));
        }
        if (slot < sent.length) {
            sent[slot] = route;
        }
    }

    /** One that has been changing is kept, so that it is known if it comes back. */
    boolean isUnused() {
        return paths.isEmpty() && best == null && sentCount == 0 && churn == null;
    }
}
