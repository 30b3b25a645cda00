package hoplab.node.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.ip.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PacerTest {
    private final List<Integer> sent = new ArrayList<>();
    private final Pacer pacer = new Pacer(frame -> sent.add(frame.bytes().getInt(0)));
    private final Frame reused = Frame.wrap(new byte[4]);

    @Test
    void aBurstGoesOutInOrderAtOneTurnEachMillisecond() {
        IntStream.range(0, 80).forEach(this::offer);
        assertThat(pacer.advance(0)).isEqualTo(1);
        assertThat(sent).hasSize(Pacer.FRAMES_PER_TURN);
        assertThat(pacer.advance(500)).isEqualTo(501);
        assertThat(sent).hasSize(2 * Pacer.FRAMES_PER_TURN);
        assertThat(pacer.advance(501)).isEqualTo(Long.MAX_VALUE);
        assertThat(sent).isEqualTo(IntStream.range(0, 80).boxed().toList());
    }

    @Test
    void refusesWhatWouldPassItsBound() {
        assertThat(IntStream.range(0, 20_000).filter(this::offer).count())
                .isEqualTo(Pacer.FRAMES_PER_TURN + Pacer.MAX_WAITING);
    }

    private boolean offer(int number) {
        reused.bytes().putInt(0, number);
        return pacer.offer(reused);
    }
}
