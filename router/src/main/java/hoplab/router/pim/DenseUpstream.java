package hoplab.router.pim;

import hoplab.router.timer.Timer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What an entry of dense mode tells the router above it: Prunes, Grafts, and Joins that override (RFC 3973 4.4.1). */
final class DenseUpstream {
    private static final long GRAFT_RETRY_MILLIS = 3_000;

    /** Grafts that no router answers for this long do not keep a lab from settling. */
    private static final int GRAFTS_AWAITED = 5;

    private final DenseSource entry;
    private final PimProcess process;
    private final Timer graftTimer;
    private final Timer overrideTimer;
    private @Nullable PimNeighbour neighbour;
    private boolean isNew = true;
    private boolean pruned;
    private int graftsSent;

    /** The Prune Limit Timer. It also says how long the last Prune holds. */
    private long limitEndMillis = Long.MIN_VALUE;

    DenseUpstream(DenseSource entry) {
        this.entry = entry;
        process = entry.process;
        graftTimer = process.timers.timer(this::sendGraft);
        overrideTimer = process.timers.timer(() -> {
            if (neighbour != null) {
                process.output.join(neighbour, entry.group, entry.asSource());
            }
        });
    }

    /** Follows the outgoing links and the upstream router. */
    void follow(boolean wanted) {
        PimNeighbour next = entry.upstreamNeighbour();
        boolean moved = !isNew && !Objects.equals(next, neighbour);
        neighbour = next;
        isNew = false;
        if (moved || wanted == pruned) {
            stop();
            allowPrune();
            pruned = !wanted;
            if (wanted) {
                graftsSent = 0;
                sendGraft();
            } else {
                unwantedArrived();
            }
        }
    }

    void unwantedArrived() {
        if (neighbour != null && process.timers.now() >= limitEndMillis) {
            limitPrunes();
            entry.announce("Prune", neighbour);
            process.output.prune(neighbour, entry.group, entry.asSource());
        }
    }

    void allowPrune() {
        limitEndMillis = Long.MIN_VALUE;
    }

    void acknowledged(PimNeighbour sender) {
        if (sender.equals(neighbour)) {
            graftTimer.stop();
        }
    }

    void sawPrune(PimInterface link, int upstream) {
        if (!pruned && isOurs(link, upstream)) {
            overrideTimer.expireWithin(link.overrideMillis());
        }
    }

    void sawJoin(PimInterface link, int upstream) {
        if (isOurs(link, upstream)) {
            overrideTimer.stop();
        }
    }

    /** The upstream router has said whether it holds a Prune for this link. */
    void refreshed(boolean isPrunedThere) {
        if (pruned && isPrunedThere) {
            limitPrunes();
        } else if (pruned) {
            unwantedArrived();
        } else if (!isPrunedThere) {
            graftTimer.stop();
        } else if (neighbour != null) {
            overrideTimer.expireWithin(neighbour.link.overrideMillis());
        }
    }

    /** How long its last Prune still holds. */
    long prunedMillis() {
        return Math.max(limitEndMillis, process.timers.now()) - process.timers.now();
    }

    boolean isChanging() {
        return overrideTimer.isRunning() || (graftTimer.isRunning() && graftsSent <= GRAFTS_AWAITED);
    }

    List<PimState.Flag> flags() {
        return pruned
                ? List.of(PimState.Flag.PRUNED)
                : graftTimer.isRunning() ? List.of(PimState.Flag.GRAFTING) : List.of();
    }

    void stop() {
        graftTimer.stop();
        overrideTimer.stop();
    }

    private boolean isOurs(PimInterface link, int upstream) {
        return neighbour != null && neighbour.equals(link.neighbour(upstream));
    }

    private void limitPrunes() {
        limitEndMillis = process.timers.now() + process.options().holdSeconds() * 1_000L;
    }

    private void sendGraft() {
        if (neighbour != null) {
            if (graftsSent == 0) {
                entry.announce("Graft", neighbour);
            }
            PimMessage.GroupSet set = new PimMessage.GroupSet(entry.group, List.of(entry.asSource()), List.of());
            process.output.toNeighbour(
                    neighbour, new PimMessage.JoinPrune(PimMessage.Kind.GRAFT, neighbour.address, 0, List.of(set)));
            graftsSent++;
            graftTimer.start(GRAFT_RETRY_MILLIS);
        }
    }
}
