package hoplab.cli.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** The snapshots of a lab, within a budget. */
final class SnapshotStore {
    /** A snapshot, and whether a route, link or fault had changed since the one before. */
    private record Kept(LabSnapshot snapshot, boolean afterChange) {}

    private static final int ROUTES_KEPT = 300_000;
    private static final int MOST_KEPT = 2_000;

    private final int capacity;
    private final List<Kept> kept = new ArrayList<>();

    SnapshotStore(long routesEach) {
        capacity = Math.clamp(ROUTES_KEPT / Math.max(1, routesEach), 2, MOST_KEPT);
    }

    void add(LabSnapshot snapshot, boolean afterChange) {
        boolean replacesChange = !kept.isEmpty()
                && kept.getLast().snapshot.atMillis() >= snapshot.atMillis()
                && kept.removeLast().afterChange;
        kept.add(new Kept(snapshot, afterChange || replacesChange || kept.isEmpty()));
        if (kept.size() > capacity) {
            // One that only shows newer timers is missed least, unless it is recent.
            kept.remove(IntStream.range(0, kept.size() / 2)
                    .filter(at -> !kept.get(at).afterChange)
                    .findFirst()
                    .orElse(0));
        }
    }

    Optional<LabSnapshot> at(long atMillis) {
        return kept.reversed().stream()
                .map(Kept::snapshot)
                .filter(snapshot -> snapshot.atMillis() <= atMillis)
                .findFirst();
    }

    /** In the order of time: the most lasting ones of all, or of those that follow a change. */
    List<LabSnapshot> mostLasting(long count, boolean changesOnly) {
        List<LabSnapshot> all = kept.stream()
                .filter(each -> each.afterChange || !changesOnly)
                .map(Kept::snapshot)
                .toList();
        ToLongFunction<Integer> life = at -> at + 1 == all.size()
                ? Long.MAX_VALUE
                : all.get(at + 1).atMillis() - all.get(at).atMillis();
        return IntStream.range(0, all.size())
                .boxed()
                .sorted(Comparator.comparingLong(life).reversed())
                .limit(count)
                .sorted()
                .map(all::get)
                .toList();
    }
}
