package hoplab.router.pim;

import hoplab.router.net.Ipv4Address;
import hoplab.router.timer.Timer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which router forwards one tree onto each link, where several could (4.6; RFC 3973 4.6). */
final class Asserts {
    static final long HOLD_MILLIS = 180_000;

    /** In sparse mode the winner repeats its Assert this long before the losers forget it. */
    private static final long OVERRIDE_MILLIS = 3_000;

    /** Duplicates cause at most one Assert in this time. */
    private static final long GAP_MILLIS = 1_000;

    /** The winner is null where it is this router. */
    private record Result(@Nullable PimNeighbour winner, AssertMetric metric, long atMillis, Timer timer) {}

    private final TreeEntry entry;
    private final PimProcess process;
    private final PimMode mode;
    private final Map<PimInterface, Result> results = new LinkedHashMap<>(2);

    Asserts(TreeEntry entry, PimProcess process, PimMode mode) {
        this.entry = entry;
        this.process = process;
        this.mode = mode;
    }

    boolean isEmpty() {
        return results.isEmpty();
    }

    boolean hasResult(PimInterface link) {
        return results.containsKey(link);
    }

    boolean hasWon(PimInterface link) {
        return hasResult(link) && lostTo(link) == null;
    }

    @Nullable
    PimNeighbour lostTo(PimInterface link) {
        Result result = results.get(link);
        return result == null ? null : result.winner;
    }

    /** Whether another router has won with a better claim than this one. */
    boolean hasLostWith(PimInterface link, AssertMetric own) {
        Result result = results.get(link);
        return result != null && result.winner != null && result.metric.beats(own);
    }

    long remainingMillis(PimInterface link) {
        Result result = results.get(link);
        return result == null ? 0 : result.timer.remainingMillis();
    }

    /** A packet of that source has arrived on a link onto which this router forwards too. Says whether it has asserted. */
    boolean duplicateArrived(PimInterface link, int source) {
        Result result = results.get(link);
        AssertMetric own = entry.claimOn(link);
        if (own == null
                || (result != null && (result.winner != null || process.timers.now() - result.atMillis < GAP_MILLIS))) {
            return false;
        }
        win(link, own, source);
        return true;
    }

    /**
     * Weighs a neighbour's claim.
     *
     * @param mayWin false for a claim that is about another tree, and so can only lose to this one
     */
    void receive(PimNeighbour sender, AssertMetric claim, boolean mayWin, long holdMillis) {
        PimInterface link = sender.link;
        Result result = results.get(link);
        AssertMetric own = entry.claimOn(link);
        if (result != null && result.winner != null && !result.winner.equals(sender)) {
            if (mayWin && claim.beats(result.metric)) {
                store(link, sender, claim, holdMillis);
            }
        } else if (own != null && own.beats(claim)) {
            win(link, own, entry.source);
        } else if (mayWin && !claim.isCancel() && entry.tracksAssertsOn(link)) {
            store(link, sender, claim, holdMillis);
        } else {
            forgetLoss(link);
        }
    }

    /** Makes a win last, because a State Refresh has told the others. */
    void prolong(PimInterface link, long holdMillis) {
        Result result = results.get(link);
        if (result != null && result.winner == null) {
            result.timer.runAtLeast(holdMillis);
        }
    }

    void forgetLoss(PimInterface link) {
        if (lostTo(link) != null) {
            forget(link);
        }
    }

    /** Follows changes of the router's own claim. A winner tells of a new metric at once, so that a better router can take over. */
    void review() {
        for (Map.Entry<PimInterface, Result> each : results.isEmpty()
                ? Set.<Map.Entry<PimInterface, Result>>of()
                : new LinkedHashMap<>(results).entrySet()) {
            PimInterface link = each.getKey();
            Result result = each.getValue();
            AssertMetric own = link.isClosed() ? null : entry.claimOn(link);
            if (result.winner == null && own == null) {
                cancel(link);
            } else if (own != null && (result.winner == null ? !own.equals(result.metric) : own.beats(result.metric))) {
                win(link, own, entry.source);
            } else if (result.winner != null && (result.winner.isGone() || !entry.tracksAssertsOn(link))) {
                forget(link);
            }
        }
    }

    /** Tells a neighbour that has just started where this router is the winner. */
    void repeat(PimInterface link) {
        Result result = results.get(link);
        if (result != null && result.winner == null) {
            win(link, result.metric, entry.source);
        }
    }

    void clear() {
        List.copyOf(results.keySet()).forEach(this::forget);
    }

    private void win(PimInterface link, AssertMetric own, int source) {
        store(link, null, own, mode == PimMode.SPARSE ? HOLD_MILLIS - OVERRIDE_MILLIS : HOLD_MILLIS);
        process.output.toAll(link, new PimMessage.Assert(source, entry.group, own));
    }

    private void cancel(PimInterface link) {
        forget(link);
        if (!link.isClosed()) {
            process.output.toAll(
                    link, new PimMessage.Assert(entry.source, entry.group, AssertMetric.cancel(link.port.address())));
        }
    }

    private void store(PimInterface link, @Nullable PimNeighbour winner, AssertMetric metric, long holdMillis) {
        if (winner != null && !winner.equals(lostTo(link))) {
            process.report(
                    "assert",
                    new Ipv4Address(winner.address) + " has won the Assert for " + entry.title() + " on " + link.name);
        }
        forget(link);
        Timer timer = process.timers.timer(() -> expire(link));
        timer.start(holdMillis);
        results.put(link, new Result(winner, metric, process.timers.now(), timer));
    }

    private void expire(PimInterface link) {
        if (mode == PimMode.SPARSE && hasWon(link)) {
            repeat(link);
        } else {
            forget(link);
            entry.review();
        }
    }

    private void forget(PimInterface link) {
        Result old = results.remove(link);
        if (old != null) {
            old.timer.stop();
        }
    }
}
