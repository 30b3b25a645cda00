package hoplab.router.rip;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one interface remembers of a router that has spoken on its link. */
final class RipNeighbour {
    private final Map<Integer, Long> sequenceByKey = new HashMap<>(0);
    private long sequenceHeardMillis;

    int version;
    long heardMillis;
    long accepted;
    long rejected;

    /** Why its latest response was dropped, if it was. */
    @Nullable
    RipDrop fault;

    /** RFC 4822 2.3.2: false for a replay. Once the neighbour's routes have timed out, it may start afresh. */
    boolean advanceSequence(int keyId, long sequence, RipSettings settings, long nowMillis) {
        if (nowMillis - sequenceHeardMillis >= settings.timeoutMillis()) {
            sequenceByKey.clear();
        }
        if (sequence < sequenceByKey.getOrDefault(keyId, 0L)) {
            return false;
        }
        sequenceByKey.put(keyId, sequence);
        sequenceHeardMillis = nowMillis;
        return true;
    }
}
