package hoplab.cli.expect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hoplab.cli.Labs;
import hoplab.cli.io.Installation;
import hoplab.cli.labfile.LabFile;
import hoplab.cli.plan.Lab;
import hoplab.cli.tables.Tables;
import hoplab.node.api.NodeSpec;
import hoplab.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShortestPathsTest {
    /** The expected tables were recorded from BIRD. */
    @Test
    void findsEveryEqualCostNextHopOfTheTenRouterLab() throws IOException {
        Lab lab = Labs.bundled("ten-routers");
        Tables tables = new ShortestPaths(lab.plan()).tables();
        for (NodeSpec router : lab.plan().routers()) {
            List<String> recorded =
                    Files.readAllLines(lab.expectedTables().orElseThrow().resolve(router.name() + ".txt"));
            assertThat(Labs.rows(tables, router.name()))
                    .map(row -> row.replaceFirst(" \\S+ \\S+$", ""))
                    .isEqualTo(recorded.stream()
                            .map(row -> row.replaceAll(" +", " "))
                            .toList());
        }
    }

    @Test
    void theBundledTenRouterLabIsTheReferenceOne() throws IOException {
        Path reference = Needs.outsideFile("labs/ten-routers");
        assertThat(LabFile.read(reference.resolve("lab.yaml")).lab().plan())
                .isEqualTo(Labs.bundled("ten-routers").plan());
        try (Stream<Path> files = Files.walk(reference.resolve("expected"))) {
            assertThat(files.filter(Files::isRegularFile))
                    .hasSize(10)
                    .allSatisfy(file -> assertThat(
                                    Installation.file("labs/ten-routers").resolve(reference.relativize(file)))
                            .hasSameTextualContentAs(file));
        }
    }

    @Test
    void honoursCostsLoopbacksStaticRoutesAndInterfacesWithoutRip() {
        Tables tables = tables(Labs.CAMPUS);
        assertThat(Labs.rows(tables, "R4"))
                .containsExactly(
                        "2.2.2.2/32 3 10.200.0.1 eth0 rip",
                        "10.0.1.0/24 2 10.200.0.1 eth0 rip",
                        "10.0.2.0/24 2 10.200.0.1 eth0 rip",
                        "10.0.3.0/24 7 10.200.0.1 eth0 rip",
                        "10.200.0.0/24 1 - eth0 connected",
                        "10.200.1.0/24 3 - eth1 connected");
        assertThat(Labs.rows(tables, "R2"))
                .contains("0.0.0.0/0 1 10.0.9.1 wan static", "10.200.1.0/24 4 10.0.1.3 eth0 rip");
    }

    @Test
    void stopsShortOfInfinity() {
        String routers = IntStream.rangeClosed(1, 17)
                .mapToObj(n -> "R%d: [10.0.%d.2/24, 10.0.%d.1/24]".formatted(n, n, n + 1))
                .collect(Collectors.joining(", "));
        Tables tables = tables("routers: {" + routers + "}");
        assertThat(Labs.rows(tables, "R15").getFirst()).isEqualTo("10.0.1.0/24 15 10.0.15.1 eth0 rip");
        assertThat(Labs.rows(tables, "R16").getFirst()).startsWith("10.0.2.0/24 15 ");
    }

    @Test
    void aWrongMaskDeafensOneSideOnly() {
        Tables tables = tables("""
                routers:
                  A: [{address: 10.0.0.1/24, segment: lan}, 10.1.0.1/24]
                  B: [{address: 10.0.0.200/25, segment: lan}, 10.2.0.1/24]
                """);
        assertThat(Labs.rows(tables, "A"))
                .contains("10.2.0.0/24 2 10.0.0.200 eth0 rip")
                .hasSize(3);
        assertThat(Labs.rows(tables, "B")).hasSize(2);
    }

    @Test
    void saysSoWhereMetricsDependOnTiming() {
        String lab = """
                routers:
                  Origin: [{address: 10.0.0.200/24, segment: lan}, 10.1.0.1/24, 10.9.0.1/24]
                  Torn: [{address: 10.0.0.1/24, segment: lan}, 10.1.0.2/24]
                  Deaf: [{address: 10.0.0.2/25, segment: lan}]
                """;
        assertThatThrownBy(() -> tables(lab))
                .hasMessageContainingAll("cannot be predicted", "Deaf's route to 10.9.0.0/24");
    }

    private static Tables tables(String yaml) {
        return new ShortestPaths(Labs.parse(yaml).plan()).tables();
    }
}
