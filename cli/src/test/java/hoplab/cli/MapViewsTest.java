package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.explain.Snapshot;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.overlay.MapView;
import hoplab.cli.overlay.Overlay;
import hoplab.cli.plan.Lab;
import hoplab.cli.sim.SimLab;
import hoplab.node.api.NodeSpec;
import hoplab.router.net.Prefix;
import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the protocols draw, as the page and {@code lab graph} get it. */
class MapViewsTest {
    @TempDir
    Path folder;

    /** The tree comes from the database, and the table from the router's own calculation. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void aShortestPathTreeHasTheCostsOfTheRoutingTable(long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(
                "ospf: {network: " + (seed % 2 == 0 ? "broadcast" : "point-to-point") + "}\nrouters:\n");
        IntStream.range(0, 9)
                .forEach(at -> text.append("  R" + at + ": [10.0." + at + ".1/24"
                        + (at % 3 == 0 && seed % 2 == 0
                                ? ", {address: 10.9.0." + (at + 1) + "/24, cost: " + (at + 2) + "}"
                                : "")
                        + "]\n"));
        text.append("links:\n");
        for (int at = 1; at < 9; at++) {
            for (int link = 0; link <= at % 2; link++) {
                text.append("  - {between: [R" + at + ", R" + random.nextInt(at) + "], cost: " + random.nextInt(1, 6)
                        + "}\n");
            }
        }
        Snapshot lab = settled(Labs.parse(text.toString()));
        for (NodeSpec root : lab.plan.routers()) {
            Overlay tree = overlay(lab, "ospf-tree", root.name());
            assertThat(tree.tables().getFirst().rows()).hasSize(9).allSatisfy(row -> {
                Prefix lan = Prefix.parse("10.0." + row.cells().get(1).substring(1) + ".0/24");
                assertThat(Integer.parseInt(row.cells().get(2)) + 1)
                        .isEqualTo(lab.route(root.name(), lan).orElseThrow().metric());
            });
            assertThat(tree.lines().stream().map(Overlay.Line::to).distinct())
                    .hasSize(8)
                    .doesNotContain(root.name());
        }
    }

    @Test
    void anAdjacencyThatFailsShowsItsStateAndItsCause() {
        Snapshot lab = settled(Labs.parse("""
                ospf: {network: point-to-point}
                routers:
                  A: [10.0.1.1/24, 10.0.2.1/24, 10.0.3.1/24]
                  Good: [10.0.1.2/24]
                  Small: [{address: 10.0.2.2/24, mtu: 1000}]
                  Elsewhere: [{address: 10.0.3.2/24, ospf: {area: 1}}]
                """));
        Overlay overlay = overlay(lab, "ospf", "A");
        assertThat(overlay.lines())
                .extracting(line -> line.to() + " " + line.style() + " " + line.label())
                .containsExactly("Good GOOD ", "Small PENDING ExStart", "Elsewhere BAD Down");
        assertThat(overlay.tables().getFirst().rows().getLast().note()).contains("Its Hellos are dropped", "area");
    }

    @Test
    void theRelationshipsOfALabFileShowOnItsPeerings() {
        Snapshot lab = settled(Labs.parse("""
                routers: {A: {as: 1}, B: {as: 2}, C: {as: 3}}
                links: [[A, B], [B, C]]
                bgp:
                  relationships: [{peers: [1, 2]}, {provider: 3, customer: 2}]
                """));
        Overlay overlay = overlay(lab, "bgp", "B");
        assertThat(overlay.regions()).extracting(Overlay.Region::label).containsExactly("AS 1", "AS 2", "AS 3");
        assertThat(overlay.lines())
                .extracting(Overlay.Line::style)
                .containsExactly(Overlay.Style.OTHER, Overlay.Style.GOOD);
        assertThat(overlay.notes())
                .extracting(note -> note.node() + " " + note.text())
                .containsExactlyInAnyOrder("C provider", "B customer");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "two-routers|R1 eth1 10.0.12.1/24",
                "dr-election --view ospf|eth0 10.0.0.3/24 DR",
                "areas --view ospf|Area 2 (stub)",
                "areas --view ospf-tree --router West|cost 2",
                "as-path-length --view bgp --prefix 10.2.0.0/24|path 65021 65022 65002",
                "hijack --view bgp --prefix 10.1.5.0/24 --steps 3|uses its connected route",
                "shared-tree --view multicast|RP",
                "flood-and-prune --view multicast --steps 3|pruned"
            })
    void graphvizDrawsEachView(String arguments, String label) {
        Needs.program("dot");
        Path file = Labs.write(
                folder,
                "lab.dot",
                Labs.lab((Object[]) ("graph --format dot " + arguments).split(" ", -1))
                        .ok());
        assertThat(Outcome.of("dot", "-Tsvg", file.toString()).ok()).contains(">" + label + "</text>");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--view bgp|Its views are ospf, ospf-tree",
                "--view ospf-tree|needs --router",
                "--view ospf --router Nobody|has no node",
                "--router West|need --view",
                "--view ospf --prefix 10.0.1.0/24|has no paths"
            })
    void aViewThatCannotBeDrawnIsToldWhy(String arguments, String message) {
        Outcome outcome = Labs.lab((Object[]) ("graph areas " + arguments).split(" ", -1));
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
    }

    private static Snapshot settled(Lab lab) {
        SimLab running = new SimLab(lab, 1, null, Terminal.silent(), new Interruption());
        running.awaitSettled(Duration.ofMinutes(5));
        return new Snapshot(running);
    }

    private static Overlay overlay(Snapshot lab, String view, String node) {
        return Overlay.joined(MapView.all(lab).stream()
                .filter(each -> each.title().name().equals(view))
                .findFirst()
                .orElseThrow()
                .parts(node, null));
    }

    @Test
    void aDownloadThatIsStillPackedIsToldSo() {
        assertThat(Labs.lab("graph", Labs.write(folder, "work.zip", "PK"))
                        .exits(2)
                        .err())
                .contains("is an archive. Unpack it");
    }

    @Test
    void everyPeeringThatTheFarEndLacksIsDrawn() {
        Snapshot lab = settled(Labs.parse("""
                routers:
                  A: {interfaces: [10.0.0.1/24], config: "router bgp 1\\n neighbor 10.0.0.9 remote-as 9"}
                  B: {interfaces: [10.0.0.2/24], config: "router bgp 2\\n neighbor 10.0.0.9 remote-as 9"}
                  X: [10.0.0.9/24]
                """));
        assertThat(overlay(lab, "bgp", "X").lines())
                .extracting(line -> line.from() + " " + line.style())
                .containsExactly("A BAD", "B BAD");
    }
}
