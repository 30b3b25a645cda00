package hoplab.router.timer;

import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;

/** A queue of timers. It has no clock: its owner tells it the time. */
public final class Timers {
    final NavigableSet<Timer> running =
            new TreeSet<>(Comparator.comparingLong(Timer::dueMillis).thenComparingLong(Timer::number));
    private long nowMillis;
    private long made;

    /** A new timer, which does not run yet. */
    public Timer timer(Runnable action) {
        return new Timer(this, made++, action);
    }

    public long now() {
        return nowMillis;
    }

    /** Sets the time from which timers are started, and runs none. */
    public void setNow(long nowMillis) {
        this.nowMillis = nowMillis;
    }

    public void advance(long nowMillis) {
        this.nowMillis = nowMillis;
        while (nextWakeMillis() <= nowMillis) {
            running.first().expire();
        }
    }

    /** {@code Long.MAX_VALUE} when no timer runs. */
    public long nextWakeMillis() {
        return running.isEmpty() ? Long.MAX_VALUE : running.first().dueMillis();
    }
}
