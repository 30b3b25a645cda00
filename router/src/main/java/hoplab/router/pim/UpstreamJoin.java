package hoplab.router.pim;

import hoplab.router.timer.Timer;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A router's own Join of one tree in sparse mode (4.5.4, 4.5.5). */
final class UpstreamJoin {
    private final TreeEntry entry;
    private final Supplier<List<PimMessage.Source>> prunes;
    private final Timer timer;
    private boolean joined;
    private boolean overriding;
    private @Nullable PimNeighbour neighbour;
    private PimMessage.@Nullable Source tree;

    /** {@code prunes} gives the sources that are pruned in the same message as each Join. */
    UpstreamJoin(TreeEntry entry, Supplier<List<PimMessage.Source>> prunes) {
        this.entry = entry;
        this.prunes = prunes;
        timer = entry.process.timers.timer(this::sendJoin);
    }

    boolean isJoined() {
        return joined;
    }

    boolean isOverriding() {
        return overriding;
    }

    /** The router that holds the Join. */
    @Nullable
    PimNeighbour neighbour() {
        return neighbour;
    }

    /** Joins, prunes, or moves to another upstream router. Says whether it has done any of these. */
    boolean follow(boolean desired, PimMessage.Source nextTree) {
        joined = desired;
        PimNeighbour next = desired ? entry.upstreamNeighbour() : null;
        if (Objects.equals(next, neighbour) && (next == null || nextTree.equals(tree))) {
            return false;
        }
        if (neighbour != null && tree != null && !neighbour.isGone()) {
            entry.announce("Prune", neighbour);
            entry.process.output.prune(neighbour, entry.group, tree);
        }
        if (next != null) {
            entry.announce("Join", next);
        }
        neighbour = next;
        tree = nextTree;
        sendJoin();
        return true;
    }

    /** Another router has sent a Prune to that upstream router. */
    void sawPrune(PimInterface link, int upstream) {
        if (isHeldBy(link, upstream)) {
            overriding = true;
            timer.expireWithin(link.overrideMillis());
        }
    }

    boolean isHeldBy(PimInterface link, int upstream) {
        return neighbour != null && neighbour.link.equals(link) && neighbour.address == upstream;
    }

    private void sendJoin() {
        overriding = false;
        timer.stop();
        if (neighbour != null && tree != null) {
            entry.process.output.joinPrune(neighbour.link, neighbour.address, entry.group, List.of(tree), prunes.get());
            timer.start(entry.process.options().joinSeconds() * 1_000L);
        }
    }
}
