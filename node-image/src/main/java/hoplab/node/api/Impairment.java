package hoplab.node.api;

import java.util.function.LongConsumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong with a segment.
 *
 * @param from the only node whose frames it affects, or null for all
 * @param loss the chance that a frame is lost, from 0 to 1; likewise {@code duplication}
 * @param jitterMillis how far the delay varies either way
 */
public record Impairment(
        int segment, @Nullable String from, double loss, long delayMillis, long jitterMillis, double duplication) {
    public static Impairment deadWire(int segment) {
        return new Impairment(segment, null, 1, 0, 0, 0);
    }

    public boolean isHarmless() {
        return loss == 0 && delayMillis == 0 && jitterMillis == 0 && duplication == 0;
    }

    /** Gives the delay of each copy of one frame that gets through. */
    public void decide(RandomGenerator random, LongConsumer delayed) {
        int copies = random.nextDouble() < loss ? 0 : random.nextDouble() < duplication ? 2 : 1;
        for (; copies > 0; copies--) {
            delayed.accept(Math.max(0, delayMillis + random.nextLong(-jitterMillis, jitterMillis + 1)));
        }
    }
}
