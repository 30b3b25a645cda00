package hoplab.router.pim;

import hoplab.router.timer.Timer;
import hoplab.router.timer.Timers;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The links on which routers below have pruned one source: (S,G) in dense mode (RFC 3973 4.4.2), or (S,G,rpt) (4.5.3). */
final class Prunes {
    private record Prune(Timer pending, Timer expiry, long holdMillis) {}

    private final TreeEntry entry;
    private final Consumer<PimInterface> afterWait;
    private final Map<PimInterface, Prune> prunes = new LinkedHashMap<>(2);

    /** {@code afterWait} hears of each Prune that no router has overridden in time. */
    Prunes(TreeEntry entry, Consumer<PimInterface> afterWait) {
        this.entry = entry;
        this.afterWait = afterWait;
    }

    void prune(PimInterface link, long holdMillis) {
        Prune prune = prunes.get(link);
        if (prune == null) {
            Timers timers = entry.process.timers;
            prune = new Prune(
                    timers.timer(() -> {
                        afterWait.accept(link);
                        entry.review();
                    }),
                    timers.timer(() -> {
                        cancel(link);
                        entry.review();
                    }),
                    holdMillis);
            if (link.pruneDelayMillis() > 0) {
                prune.pending.start(link.pruneDelayMillis());
            }
        }
        prunes.put(link, new Prune(prune.pending, prune.expiry, Math.max(holdMillis, prune.holdMillis)));
        prune.expiry.runAtLeast(holdMillis);
    }

    /** Starts the hold time again. */
    void refresh(PimInterface link) {
        Optional.ofNullable(prunes.get(link)).ifPresent(prune -> prune.expiry.runAtLeast(prune.holdMillis));
    }

    void cancel(PimInterface link) {
        Prune old = prunes.remove(link);
        if (old != null) {
            old.pending.stop();
            old.expiry.stop();
        }
    }

    void cancelIf(Predicate<PimInterface> test) {
        prunes.keySet().stream().filter(test).toList().forEach(this::cancel);
    }

    boolean isPruned(PimInterface link) {
        Prune prune = prunes.get(link);
        return prune != null && !prune.pending.isRunning();
    }

    PimState.Branch branch(PimInterface link) {
        return new PimState.Branch(
                link.name,
                PimState.Reason.PRUNED,
                Objects.requireNonNull(prunes.get(link)).expiry.remainingMillis(),
                null);
    }

    boolean isEmpty() {
        return prunes.isEmpty();
    }

    boolean isAnyPending() {
        return prunes.values().stream().anyMatch(prune -> prune.pending.isRunning());
    }
}
