package hoplab.cli.docker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.Labs;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LabelsTest {
    /** Running labs and Compose files hold this label, so the stored one must open in every release. */
    @Test
    void aPlanStoredInFormatOneOpensWhole() throws IOException {
        try (InputStream stored = getClass().getResourceAsStream("/campus-plan-format-1.txt")) {
            assertThat(Labels.decode(new String(stored.readAllBytes(), UTF_8).strip()))
                    .contains(Labs.parse(Labs.CAMPUS).plan());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "2:AAAA", "1:not base64", "1:AAAA"})
    void aDamagedOrLaterLabelIsNoPlan(String label) {
        assertThat(Labels.decode(label)).isEmpty();
    }
}
