package hoplab.node.api;

import hoplab.Internal;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps a process's heap near its live size. Left alone, the serial collector grows the heap for old garbage, up to its
 * maximum, before it collects any.
 */
@Internal
public final class HeapTrimmer {
    private HeapTrimmer() {}

    /** A collection takes time in proportion to the live data, so it waits until the garbage is a share of that. */
    public static void start(Duration interval, long leastGainBytes, double shareOfLive) {
        Thread.ofPlatform().daemon().name("heap trimmer").start(() -> {
            long liveBytes = usedBytes();
            while (true) {
                LockSupport.parkNanos(interval.toNanos());
                if (usedBytes() - liveBytes > Math.max(leastGainBytes, (long) (liveBytes * shareOfLive))) {
                    System.gc();
                    liveBytes = usedBytes();
                }
            }
        });
    }

    private static long usedBytes() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
