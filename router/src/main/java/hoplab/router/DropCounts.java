package hoplab.router;

import hoplab.router.ip.DropCause;
import hoplab.router.ip.DropReason;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** A router's drops by their causes. */
final class DropCounts {
    private final long[] byReason = new long[DropReason.values().length];
    private final Map<DropCause, long[]> others = new LinkedHashMap<>();

    void add(DropCause cause, long count) {
        DropReason reason = cause.released();
        if (reason == null) {
            others.computeIfAbsent(cause, _ -> new long[1])[0] += count;
        } else {
            byReason[reason.ordinal()] += count;
        }
    }

    void clear() {
        Arrays.fill(byReason, 0);
        others.clear();
    }

    /** Those that are not zero. */
    Map<String, Long> byLabel() {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (DropReason reason : DropReason.values()) {
            if (byReason[reason.ordinal()] != 0) {
                counts.put(reason.label(), byReason[reason.ordinal()]);
            }
        }
        others.forEach((cause, count) -> counts.put(cause.label(), count[0]));
        return counts;
    }
}
