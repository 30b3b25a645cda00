package hoplab.node.daemon;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The node's own time, which never jumps, and the lab's time of day. */
final class Clock {
    private static final long START_NANOS = System.nanoTime();
    private static volatile @Nullable LongSupplier labMicros;

    private Clock() {}

    /** In place of the machine's, for a lab on several machines. */
    static void takeTimeOfDayFrom(LongSupplier micros) {
        labMicros = micros;
    }

    static long epochMicros() {
        LongSupplier lab = labMicros;
        return lab == null ? ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()) : lab.getAsLong();
    }

    static long epochMillis() {
        LongSupplier lab = labMicros;
        return lab == null ? System.currentTimeMillis() : lab.getAsLong() / 1_000;
    }

    static long nowMillis() {
        return (System.nanoTime() - START_NANOS) / 1_000_000;
    }
}
