package hoplab.node.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DelayQueueTest {
    private final DelayQueue<String> queue = new DelayQueue<>();

    @Test
    void framesLeaveWhenTheyAreDueAndThoseDueTogetherKeepTheirOrder() {
        queue.add(20, 0, "late");
        Stream.of("a", "b", "c", "d").forEach(frame -> queue.add(10, 0, frame));

        assertThat(queue.poll(9)).isNull();
        assertThat(Stream.generate(() -> queue.poll(19)).takeWhile(Objects::nonNull))
                .containsExactly("a", "b", "c", "d");
        assertThat(queue.nextDueMillis()).isEqualTo(20);
    }

    @Test
    void aFrameIsOutdatedOnceItsSenderHasChanged() {
        queue.add(10, 7, "update");

        assertThat(queue.holdsOutdated(_ -> 7)).isFalse();
        assertThat(queue.holdsOutdated(_ -> 8)).isTrue();
    }
}
