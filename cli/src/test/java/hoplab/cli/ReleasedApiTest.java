package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;

/** The promise to programs that use Hoplab's classes neither breaks nor grows. */
class ReleasedApiTest {
    private static final Set<String> RELEASED = ReleasedApi.released();
    private static final Set<String> PROMISED = ReleasedApi.promisedBy(ReleasedApi.mainCode());

    @Test
    void everyReleasedSignatureIsStillThere() {
        assertThat(RELEASED.stream().map(line -> line.split("[$:]", -1)[0]).distinct())
                .as("the released classes")
                .hasSize(183);
        assertThat(RELEASED.stream().filter(line -> !PROMISED.contains(line)).sorted())
                .as("keep a deprecated adapter for each of these")
                .isEmpty();
    }

    @Test
    void whatIsNewlyPublicIsMarkedAsInternal() {
        assertThat(PROMISED.stream().filter(line -> !RELEASED.contains(line)))
                .as("make these package-private, or mark them @Internal")
                .isEmpty();
    }
}
