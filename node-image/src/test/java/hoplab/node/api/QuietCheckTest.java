package hoplab.node.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class QuietCheckTest {
    private final QuietCheck check = new QuietCheck();

    @Test
    void itTakesTwoIdleLooksInARowWithTheSameRevisions() {
        assertThat(check.isQuiet(false, () -> Map.of("A", 1L, "B", 2L))).isFalse();
        assertThat(check.isQuiet(false, () -> Map.of("A", 2L, "B", 1L)))
                .as("the same sum")
                .isFalse();
        assertThat(check.isQuiet(true, () -> Map.of("A", 2L, "B", 1L))).isFalse();
        assertThat(check.isQuiet(false, () -> Map.of("A", 2L, "B", 1L)))
                .as("the first after a busy one")
                .isFalse();
        assertThat(check.isQuiet(false, () -> Map.of("A", 2L, "B", 1L))).isTrue();
    }
}
