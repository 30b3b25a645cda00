package hoplab.node.daemon;

import java.util.concurrent.locks.LockSupport;

/**
 * Keeps a container's heap near its live size. The serial collector would let old garbage pile up and grow the heap for
 * it, by tens of megabytes in half an hour of faults. Collecting a heap this small takes some milliseconds.
 */
final class HeapTrimmer {
    private static final long INTERVAL_NANOS = 20_000_000_000L;
    private static final long LEAST_GAIN_BYTES = 2 << 20;

    private HeapTrimmer() {}

    static void start() {
        Thread.ofPlatform().daemon().name("heap trimmer").start(HeapTrimmer::run);
    }

    private static void run() {
        long liveBytes = usedBytes();
        while (true) {
            LockSupport.parkNanos(INTERVAL_NANOS);
            if (usedBytes() - liveBytes > Math.max(LEAST_GAIN_BYTES, liveBytes / 2)) {
                System.gc();
                liveBytes = usedBytes();
            }
        }
    }

    private static long usedBytes() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
