package hoplab.router;

import hoplab.router.ip.DropCause;
import hoplab.router.ip.DropReason;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** A router's drops by their causes. */
final class DropCounts {
    /** These come first in a snapshot, in their released order. */
    private final Map<DropReason, long[]> released = new EnumMap<>(DropReason.class);

    private final Map<DropCause, long[]> others = new LinkedHashMap<>();

    void add(DropCause cause, long count) {
        DropReason reason = cause.released();
        long[] counter = reason == null
                ? others.computeIfAbsent(cause, _ -> new long[1])
                : released.computeIfAbsent(reason, _ -> new long[1]);
        counter[0] += count;
    }

    void clear() {
        released.clear();
        others.clear();
    }

    Map<String, Long> byLabel() {
        Map<String, Long> counts = new LinkedHashMap<>();
        released.forEach((reason, count) -> counts.put(reason.label(), count[0]));
        others.forEach((cause, count) -> counts.put(cause.label(), count[0]));
        return counts;
    }
}
