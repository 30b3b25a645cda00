package hoplab.node.swarm;

import java.util.concurrent.locks.LockSupport;

/** The pauses between tries to reach another container. They grow, since it may be gone for good. */
final class Backoff {
    private static final long FIRST_MILLIS = 50;
    private static final long LONGEST_MILLIS = 1_000;

    private long millis = FIRST_MILLIS;

    void pause() {
        LockSupport.parkNanos(millis * 1_000_000);
        millis = Math.min(LONGEST_MILLIS, millis + millis / 2);
    }
}
