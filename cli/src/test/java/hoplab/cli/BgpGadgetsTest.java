package hoplab.cli;

import static hoplab.cli.Labs.lab;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.expect.Comparison;
import hoplab.cli.expect.ShortestPaths;
import hoplab.cli.io.TextFiles;
import hoplab.cli.labfile.LabPaths;
import hoplab.cli.tables.Tables;
import hoplab.node.api.Faults;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Policies with one stable state, with two, and with none. */
class BgpGadgetsTest {
    @TempDir
    Path folder;

    @Test
    void goodGadgetHasItsOneState() {
        CheckedLab lab =
                new CheckedLab(gadget("91 92 93 12 13 24 34", "1 3 9, 1 9", "2 1 9, 2 9", "3 9", "4 3 9, 4 2 9"));
        assertThat(Stream.of("AS1", "AS2", "AS3", "AS4")
                        .map(router -> lab.route(router, "20.0.0.0/8").replaceFirst(".*ebgp ", "")))
                .containsExactly("3 9", "9", "9", "3 9");
    }

    /** Both ASes move at the same instant in virtual time, so only the random wait lets one of them win. */
    @Test
    void disagreeEndsInEitherStateWhichPassesButIsNotPredicted() {
        Path file = Labs.write(folder, "disagree.yaml", gadget("91 92 12", "1 2 9, 1 9", "2 1 9, 2 9"));
        assertThat(IntStream.range(0, 20)
                        .mapToObj(seed -> lab("tables", file, "--seed", seed).ok())
                        .distinct())
                .hasSize(2);
        assertThat(IntStream.range(0, 20)
                        .mapToObj(seed ->
                                lab("run", file, "--seed", seed).exits(0).err()))
                .anyMatch(notes -> notes.contains("these tables are one of them"));
        assertThat(lab("expect", file).exits(2).err())
                .contains("several stable states for 20.0.0.0/8: AS1 can end with");
    }

    /** RFC 4264 3. */
    @Test
    void theWedgieIsNotPredictedAndAStateThatIsNotStableFails() {
        String both = TextFiles.read(LabPaths.bundled("wedgie")).replace("shutdown: true, ", "");
        assertThat(lab("expect", Labs.write(folder, "wedgie.yaml", both))
                        .exits(2)
                        .err())
                .contains("several stable states");
        Tables other = new ShortestPaths(
                        Labs.parse(both.replace("- [AS1, AS4]", "- [AS1]").replaceAll("(?s)scenario:.*", ""))
                                .plan())
                .tables();
        assertThat(new Comparison(Labs.parse(both).plan(), Faults.NONE, null, _ -> {})
                        .with(other)
                        .text())
                .containsPattern("AS4\n(.*\n)* +wrong +10.1.0.0/24");
    }

    @Test
    void badGadgetIsRecognised() {
        assertOscillates(
                gadget("91 92 93 12 13 24 34", "1 3 9, 1 9", "2 1 9, 2 9", "3 4 2 9, 3 9", "4 2 9, 4 3 9"),
                "AS1: ",
                "3 9 from AS3",
                "AS4: ",
                "2 9 from AS2");
    }

    /** RFC 3345 2.1. */
    @Test
    void medOscillationIsRecognised() {
        assertOscillates("""
        ospf: on
        routers:
          Ra: {as: 1, interfaces: {lo: 1.0.0.1/32}, bgp: {reflector: true, neighbours: {Re: off}}}
          Rb: {as: 1, interfaces: {lo: 1.0.0.2/32}, bgp: {neighbours: {Rd: off}}}
          Rc: {as: 1, interfaces: {lo: 1.0.0.3/32}, bgp: {neighbours: {Rd: off}}}
          Rd: {as: 1, interfaces: {lo: 1.0.0.4/32}, bgp: {reflector: true, neighbours: {Rb: off, Rc: off}}}
          Re: {as: 1, interfaces: {lo: 1.0.0.5/32}, bgp: {neighbours: {Ra: off}}}
          Ten: {as: 10, bgp: {export: [{set: {med: 10}}]}}
          Six: {as: 6, bgp: {neighbours: {Rc: {export: [{set: {med: 1}}]}}}}
          Origin: {as: 100, bgp: {networks: [20.0.0.0/8]}}
        links: [{between: [Ra, Rb], cost: 5}, {between: [Ra, Rc], cost: 4}, [Ra, Rd], {between: [Rd, Re], cost: 12}, [Rb, Ten], [Rc, Six], [Re, Six], [Ten, Origin], [Six, Origin]]
        """, "Ra: ", "6 100 from Rc", "10 100 from Rb", "Rd: ", "6 100 from Re");
    }

    /** Each reflector is nearer to the next one's client than to its own. */
    @Test
    void reflectorsThatOscillateOverIgpCostsAreRecognised() {
        String routers = IntStream.range(0, 3)
                .mapToObj(n -> """
          r#: {as: 1, interfaces: {lo: 1.0.0.1#/32}, bgp: {reflector: true, neighbours: [r+, r-, b#]}}
          b#: {as: 1, interfaces: {lo: 1.0.0.2#/32}, bgp: {neighbours: [r#, e#]}}
          e#: {as: 10#, bgp: {networks: [20.0.0.0/8], neighbours: [b#]}}
        """.replace("#", "" + n)
                        .replace("r+", "r" + (n + 1) % 3)
                        .replace("r-", "r" + (n + 2) % 3))
                .collect(Collectors.joining());
        String links = IntStream.range(0, 3)
                .mapToObj(n -> "  - {between: [r%d, b%1$d], cost: 5}\n  - [r%1$d, b%d]\n  - [b%1$d, e%1$d]\n"
                        .formatted(n, (n + 1) % 3))
                .collect(Collectors.joining());
        assertOscillates(
                "ospf: on\nbgp: {peerings: manual}\nrouters:\n" + routers + "links:\n" + links,
                "r0: ",
                "101 from r1",
                "r2: ");
    }

    @Test
    void aLinkThatFlapsIsNoOscillation() {
        String steps = "  - cut: [A, B]\n  - wait: 20ms\n  - restore: [A, B]\n  - wait: 20ms\n".repeat(60);
        assertThat(lab(
                                "run",
                                Labs.write(
                                        folder,
                                        "flap.yaml",
                                        "routers: {A: {as: 1, bgp: {networks: [20.0.0.0/8]}}, B: {as: 2}, C: {as: 3}}\nlinks: [[A, B], [B, C]]\nscenario:\n"
                                                + steps + "  - wait: settled\n  - expect: tables\n"))
                        .ok())
                .contains("2 of 2 checks");
    }

    private void assertOscillates(String yaml, String... cycle) {
        Path file = Labs.write(folder, "bad.yaml", yaml);
        assertThat(lab("expect", file).exits(2).err())
                .contains("BGP oscillates for 20.0.0.0/8")
                .contains(cycle);
        for (int seed = 0; seed < 10; seed++) {
            assertThat(lab("run", file, "--timeout", 10, "--seed", seed)
                            .exits(1)
                            .err())
                    .contains("cannot settle: BGP oscillates for 20.0.0.0/8")
                    .contains(cycle);
        }
    }

    /** AS 9 originates. Each of the others, from 1 on, ranks its paths and rejects the rest. */
    private static String gadget(String links, String... rankings) {
        StringBuilder yaml = new StringBuilder("routers:\n  AS9: {as: 9, bgp: {networks: [20.0.0.0/8]}}\n");
        for (int as = 1; as <= rankings.length; as++) {
            List<String> paths = List.of(rankings[as - 1].split(", ", -1));
            yaml.append("  AS%d: {as: %1$d, bgp: {import: [%sdeny]}}\n"
                    .formatted(
                            as,
                            paths.stream()
                                    .map(path -> "{match: {as-path: '^%s$'}, set: {local-pref: %d}}, "
                                            .formatted(path.substring(2), 200 - paths.indexOf(path)))
                                    .collect(Collectors.joining())));
        }
        return yaml + "links:\n"
                + Stream.of(links.split(" ", -1))
                        .map(pair -> "  - [AS" + pair.charAt(0) + ", AS" + pair.charAt(1) + "]\n")
                        .collect(Collectors.joining());
    }
}
