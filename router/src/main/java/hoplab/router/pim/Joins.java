package hoplab.router.pim;

import hoplab.router.timer.Timer;
import hoplab.router.timer.Timers;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** The links on which routers below have joined one tree in sparse mode (4.5.1, 4.5.2). */
final class Joins {
    private record Join(Timer expiry, Timer prunePending) {}

    private final TreeEntry entry;
    private final Map<PimInterface, Join> joins = new LinkedHashMap<>(2);

    Joins(TreeEntry entry) {
        this.entry = entry;
    }

    void join(PimInterface link, long holdMillis, PimMessage.Source tree) {
        Timers timers = entry.process.timers;
        Join join = joins.computeIfAbsent(
                link,
                _ -> new Join(timers.timer(() -> end(link)), timers.timer(() -> {
                    entry.process.output.echoPrune(link, entry.group, tree);
                    end(link);
                })));
        join.prunePending.stop();
        join.expiry.runAtLeast(holdMillis);
        // 4.6.1: the sender does not know of the Assert, so it is held again.
        entry.asserts.forgetLoss(link);
    }

    void prune(PimInterface link) {
        Join join = joins.get(link);
        if (join != null && link.pruneDelayMillis() > 0) {
            join.prunePending.expireWithin(link.pruneDelayMillis());
        } else {
            remove(link);
        }
    }

    void removeIf(Predicate<PimInterface> test) {
        joins.keySet().stream().filter(test).toList().forEach(this::remove);
    }

    boolean contains(PimInterface link) {
        return joins.containsKey(link);
    }

    PimState.Branch branch(PimInterface link) {
        return new PimState.Branch(
                link.name,
                PimState.Reason.JOIN,
                Objects.requireNonNull(joins.get(link)).expiry.remainingMillis(),
                null);
    }

    boolean isEmpty() {
        return joins.isEmpty();
    }

    boolean isAnyPending() {
        return joins.values().stream().anyMatch(join -> join.prunePending.isRunning());
    }

    private void end(PimInterface link) {
        remove(link);
        entry.review();
    }

    private void remove(PimInterface link) {
        Join old = joins.remove(link);
        if (old != null) {
            old.expiry.stop();
            old.prunePending.stop();
        }
    }
}
