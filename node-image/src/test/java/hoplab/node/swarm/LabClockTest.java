package hoplab.node.swarm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LabClockTest {
    private static final long GATEWAY_AT_ZERO = 1_800_000_000_000_000L;

    private final Random random = new Random(1);
    private long timer = -5_000;

    @ParameterizedTest
    @ValueSource(longs = {-86_400_000_000L, -20_000, 20_000, 3_600_000_000L})
    void aWrongClockEndsWithinTheQuickestExchange(long error) throws IOException {
        LabClock clock = new LabClock(() -> timer, GATEWAY_AT_ZERO + timer + error);
        clock.follow(this::askOverASlowNetwork);
        assertThat(clock.nowMicros() - GATEWAY_AT_ZERO - timer).isBetween(-200L, 200L);
    }

    @Test
    void aRightClockIsNotDisturbedByUnevenDelays() throws IOException {
        LabClock clock = new LabClock(() -> timer, GATEWAY_AT_ZERO + timer);
        clock.follow(this::askOverASlowNetwork);
        assertThat(clock.nowMicros()).isEqualTo(GATEWAY_AT_ZERO + timer);
    }

    /** Each way takes up to 200 microseconds, or sometimes 50 ms. */
    private long askOverASlowNetwork() {
        timer += random.nextBoolean() ? 50_000 : random.nextInt(200);
        long time = GATEWAY_AT_ZERO + timer;
        timer += random.nextBoolean() ? 50_000 : random.nextInt(200);
        return time;
    }
}
