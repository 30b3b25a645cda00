package hoplab.cli.labfile;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.Labs;
import hoplab.cli.plan.Pin;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacementTest {
    private static final String LAB = "name: lab\nrouters: {A: , B: , C: }\nlinks: [[A, B, C]]\n";

    @Test
    void aNodesOwnEntryWinsOverTheDefaultWhereverThatStands() {
        assertThat(Labs.parse(LAB + "placement: {A: pc-1.example, default: {room: 101, ssd: yes}, C: {}}")
                        .script()
                        .placement())
                .isEqualTo(Map.of(
                        "A", new Pin("pc-1.example", Map.of()),
                        "B", new Pin(null, Map.of("room", "101", "ssd", "yes")),
                        "C", Pin.ANYWHERE));
    }

    @Test
    void placementIsNotPartOfTheNetwork() {
        assertThat(Labs.parse(LAB + "placement: {A: worker1}").plan())
                .isEqualTo(Labs.parse(LAB).plan());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{D: worker1}|there is no node 'D'",
                "{A: rack=a}|Write a label as in {rack: a}",
                "{A: [worker1, worker2]}|a machine's name, or labels",
                "{A: {rack: a b}}|cannot be a label's value",
                "{A: {'rack!': a}}|cannot be a label's name",
                "{A: }|a machine's name, or labels",
                "worker1|a map from nodes to machines"
            })
    void aBadEntryIsAnErrorAtItsLine(String value, String message) {
        assertThat(Labs.read(LAB + "placement: " + value + "\n").diagnostics())
                .singleElement()
                .asString()
                .contains(":4:", "error", message);
    }
}
