package hoplab.router.timer;

/** Runs its action once for each start. */
public final class Timer {
    private static final long STOPPED = Long.MAX_VALUE;

    private final Timers timers;
    private final long number;
    private final Runnable action;
    private long dueMillis = STOPPED;

    Timer(Timers timers, long number, Runnable action) {
        this.timers = timers;
        this.number = number;
        this.action = action;
    }

    public void start(long delayMillis) {
        stop();
        dueMillis = timers.now() + delayMillis;
        timers.running.add(this);
    }

    /** Starts it, unless it would expire sooner anyway. */
    public void expireWithin(long delayMillis) {
        if (!isRunning() || remainingMillis() > delayMillis) {
            start(delayMillis);
        }
    }

    /** Starts it, unless it would run longer anyway. */
    public void runAtLeast(long delayMillis) {
        if (!isRunning() || remainingMillis() < delayMillis) {
            start(delayMillis);
        }
    }

    public void stop() {
        if (isRunning()) {
            timers.running.remove(this);
            dueMillis = STOPPED;
        }
    }

    public boolean isRunning() {
        return dueMillis != STOPPED;
    }

    /** 0 for one that does not run. */
    public long remainingMillis() {
        return isRunning() ? Math.max(0, dueMillis - timers.now()) : 0;
    }

    long dueMillis() {
        return dueMillis;
    }

    long number() {
        return number;
    }

    void expire() {
        stop();
        action.run();
    }
}
