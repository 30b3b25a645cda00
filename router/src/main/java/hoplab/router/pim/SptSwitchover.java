package hoplab.router.pim;

import hoplab.router.timer.Timers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * While a source moves from the shared tree to its own, its packets arrive on both, in either order. RFC 7761 accepts a
 * duplicate or a loss there. This remembers the last few packets instead, so that each link gets each of them once.
 */
final class SptSwitchover {
    private static final int PACKETS = 64;
    private static final long OPEN_MILLIS = 1_000;

    /** The link is null for a packet out of a Register. */
    private record Seen(long fingerprint, @Nullable PimInterface from, List<PimInterface> served) {}

    private final Timers timers;
    private final Deque<Seen> seen = new ArrayDeque<>(0);
    private long openUntilMillis = Long.MIN_VALUE;

    SptSwitchover(Timers timers) {
        this.timers = timers;
    }

    /** The first packet has come on the source's tree. For a short time, the shared tree still counts. */
    void open() {
        openUntilMillis = timers.now() + OPEN_MILLIS;
    }

    boolean isOpen() {
        return timers.now() < openUntilMillis;
    }

    void close() {
        openUntilMillis = Long.MIN_VALUE;
        seen.clear();
    }

    /** Those of the links that have not had this packet by another way. */
    List<PimInterface> notYetServed(long fingerprint, @Nullable PimInterface from, List<PimInterface> links) {
        for (Seen other : seen) {
            if (other.fingerprint == fingerprint && !Objects.equals(other.from, from)) {
                seen.remove(other);
                return links.stream()
                        .filter(link -> !link.equals(other.from) && !other.served.contains(link))
                        .toList();
            }
        }
        if (seen.size() == PACKETS) {
            seen.removeFirst();
            // The copy of a forgotten packet would pass for a new one.
            openUntilMillis = Long.MIN_VALUE;
        }
        seen.addLast(new Seen(fingerprint, from, links));
        return links;
    }
}
