package hoplab.cli.swarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SwarmNamesTest {
    /** Swarm's own rule for the name of a service. */
    private static final String VALID = "[a-zA-Z0-9](?:[-_]*[A-Za-z0-9]+)*+";

    @Test
    void aPlainNameIsThatOfTheContainerInDocker() {
        assertThat(new SwarmNames("ten-routers").of("R01")).isEqualTo("ten-routers-R01");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lab",
                "lab.v2",
                "(Übung 3)",
                "实验",
                "a23456789-123456789-123456789-123456789-123456789-123456789-123"
            })
    void everyNameIsValidAndDistinct(String lab) {
        String longName = "R".repeat(62);
        List<String> names = Stream.of("R.1", "R-1", "R_", "R-", "路由器", "_gateway", longName + "1", longName + "2")
                .map(new SwarmNames(lab)::of)
                .toList();
        assertThat(names)
                .doesNotHaveDuplicates()
                .allSatisfy(name -> assertThat(name).matches(VALID).hasSizeLessThan(64));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "http://host", "host/Upper", "host name", "host:port", "host/a&b"})
    void aBadRegistryIsNamed(String text) {
        assertThatThrownBy(() -> LabImages.registry(text)).hasMessageStartingWith("--registry: '" + text + "'");
    }

    @Test
    void aRegistryMayHaveAPortAndAPath() {
        assertThat(LabImages.registry("registry.example:5000/class/")).isEqualTo("registry.example:5000/class");
    }
}
