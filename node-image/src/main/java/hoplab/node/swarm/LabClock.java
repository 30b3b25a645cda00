package hoplab.node.swarm;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.LongSupplier;

/**
 * The time of day in a lab whose machines may disagree on it. It starts as the machine's, and then runs on a timer that
 * nobody can set. A node corrects it by the gateway's.
 */
final class LabClock {
    /** Asks another clock for its time, in microseconds. */
    interface Source {
        long ask() throws IOException;
    }

    static final int SAMPLES = 8;

    private final LongSupplier timerMicros;
    private volatile long offsetMicros;

    LabClock() {
        this(() -> System.nanoTime() / 1_000, ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()));
    }

    LabClock(LongSupplier timerMicros, long nowMicros) {
        this.timerMicros = timerMicros;
        offsetMicros = nowMicros - timerMicros.getAsLong();
    }

    long nowMicros() {
        return timerMicros.getAsLong() + offsetMicros;
    }

    /**
     * The source read its clock between each question and its answer, which bounds the offset from both sides. An offset
     * within the bounds is kept, so clocks that agree stay exactly in step.
     */
    void follow(Source source) throws IOException {
        long least = Long.MIN_VALUE;
        long most = Long.MAX_VALUE;
        for (int sample = 0; sample < SAMPLES; sample++) {
            long asked = timerMicros.getAsLong();
            long time = source.ask();
            least = Math.max(least, time - timerMicros.getAsLong());
            most = Math.min(most, time - asked);
        }
        if (offsetMicros < least || offsetMicros > most) {
            offsetMicros = least + (most - least) / 2;
        }
    }
}
