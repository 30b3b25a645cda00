package hoplab.cli.labfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hoplab.cli.Labs;
import hoplab.cli.io.Failure;
import hoplab.cli.plan.Position;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PositionsTest {
    private static final String LAB = "routers: {A: , Zürich Hbf: }\nlinks: [[A, Zürich Hbf]]\n";
    private static final Map<String, Position> MOVED =
            new TreeMap<>(Map.of("A", new Position(-1.5, 20), "Zürich Hbf", new Position(300, 0)));
    private static final String WRITTEN = "positions:\n  A: [-1.5, 20]\n  \"Zürich Hbf\": [300, 0]\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{A: 1}|with two numbers",
                "{A: [1, 2, 3]}|with two numbers",
                "{A: [1, NaN]}|NaN' is not a number",
                "{A: [1e99, 0]}|1e99' is not a number",
                "[1, 2]|a map from names to positions"
            })
    void aBadPositionIsAnErrorAtItsLine(String value, String message) {
        assertThat(Labs.read(LAB + "positions: " + value + "\n").diagnostics())
                .singleElement()
                .satisfies(found -> {
                    assertThat(found.error()).isTrue();
                    assertThat(found.line()).isEqualTo(3);
                    assertThat(found.message()).contains(message);
                });
    }

    @Test
    void anUnknownNameIsOnlyAWarning() {
        LabFile file = Labs.read(LAB + "positions: {A: [1, 2], Gone: [3, 4]}\n");
        assertThat(file.lab().script().positions()).isEqualTo(Map.of("A", new Position(1, 2)));
        assertThat(file.diagnostics()).singleElement().asString().contains("warning", "'Gone'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "positions:\n",
                "positions: {A: [1, 2]}\n",
                "positions: {\n  A: [1, 2]\n}\n",
                "positions:\n  A:\n  - 1\n  - 2\n\n# Old.\n  Zürich Hbf: [0, 0]\n"
            })
    void savingChangesOnlyThePositions(String old) throws IOException {
        for (String end : List.of("\n", "\r\n")) {
            for (String before : List.of("", "\ufeff", "# Mine.\ndescription: |\n  positions: are below\n")) {
                String after = "\n# The network.\n" + LAB;
                Path file = Files.writeString(folder.resolve("lab.yaml"), (before + old + after).replace("\n", end));
                PositionWriter.write(file, MOVED);
                assertThat(Files.readString(file)).isEqualTo((before + WRITTEN + after).replace("\n", end));
            }
        }
    }

    @Test
    void theyAreAddedAtTheEndOfAFileThatHasNone() throws IOException {
        Path file = Files.writeString(folder.resolve("lab.yaml"), LAB.strip());
        PositionWriter.write(file, MOVED);
        assertThat(Files.readString(file)).isEqualTo(LAB + WRITTEN);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{routers: {A: , Zürich Hbf: }, links: [[A, Zürich Hbf]]}\n",
                "routers: {A: [10.0.0.1/24]}\n",
                "routers: [\n"
            })
    void aFileThatTheyDoNotFitStaysAsItIs(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("lab.yaml"), text);
        assertThatThrownBy(() -> PositionWriter.write(file, MOVED))
                .isInstanceOf(Failure.class)
                .hasMessageContaining("so it is not changed");
        assertThat(Files.readString(file)).isEqualTo(text);
    }
}
