package hoplab.router.bgp;

import hoplab.router.net.Prefix;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The latest choices for a prefix that keeps changing. Once old choices return, each decision waits for a random
 * moment. That ends a race between routers that always move together, and spares the processor where nothing ends it.
 */
final class Churn {
    /** So many changes in a row are normal. */
    static final int UNWATCHED_CHANGES = 5;

    static final long FORGET_MILLIS = 150_000;
    private static final int RETURNS_BEFORE_WAITING = 3;
    private static final int RETURNS_OF_OSCILLATION = 24;
    private static final int CHOICES_KEPT = 12;
    private static final int SHORT_WAIT_MILLIS = 40;
    private static final int LONG_WAIT_MILLIS = 400;

    long changedMillis;

    /** When the decision that waits is due; 0 if none does. */
    long dueMillis;

    private final List<BgpState.Choice> choices = new ArrayList<>();
    private final Deque<Long> returnMillis = new ArrayDeque<>(0);

    void chose(@Nullable BgpPath best, long nowMillis) {
        BgpState.Choice choice = best == null
                ? new BgpState.Choice(null, null)
                : new BgpState.Choice(best.attributes().asPath(), best.from() == null ? null : best.peer());
        if (choices.contains(choice)) {
            returnMillis.add(nowMillis);
        }
        if (returnMillis.size() > RETURNS_OF_OSCILLATION) {
            returnMillis.remove();
        }
        choices.add(choice);
        if (choices.size() > CHOICES_KEPT) {
            choices.removeFirst();
        }
        changedMillis = nowMillis;
    }

    /** Says whether the next decision must wait. */
    boolean delays(long nowMillis, RandomGenerator random) {
        if (dueMillis == 0 && returnMillis.size() >= RETURNS_BEFORE_WAITING) {
            dueMillis = nowMillis + 1 + random.nextInt(oscillates() ? LONG_WAIT_MILLIS : SHORT_WAIT_MILLIS);
        }
        dueMillis = nowMillis >= dueMillis ? 0 : dueMillis;
        return dueMillis != 0;
    }

    /** Whether old choices have come back more often than a withdrawal explains. */
    boolean repeats() {
        return returnMillis.size() > RETURNS_BEFORE_WAITING;
    }

    private boolean oscillates() {
        return returnMillis.size() == RETURNS_OF_OSCILLATION;
    }

    BgpState.Oscillation report(Prefix prefix, long nowMillis) {
        int earlier = choices.subList(0, choices.size() - 1).lastIndexOf(choices.getLast());
        return new BgpState.Oscillation(
                prefix,
                List.copyOf(choices.subList(earlier + 1, choices.size())),
                nowMillis - returnMillis.element(),
                oscillates(),
                dueMillis != 0);
    }
}
