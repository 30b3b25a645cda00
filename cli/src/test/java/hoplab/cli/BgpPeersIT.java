package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.io.TextFiles;
import hoplab.cli.labfile.LabPaths;
import hoplab.testing.Needs;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** BGP with the real FRR and BIRD, and so our TCP with Linux's, in namespaces. */
class BgpPeersIT extends NamespaceFixture {
    /**
     * P reflects for A and B, and Q is a client of our reflector X in another AS. P has a customer C with 2,000
     * prefixes, and the provider X. Each island has its own names, addresses and ASes.
     */
    private static final String ISLAND = """
          P#:
            kind: KIND
            as: #01
            interfaces: {lo: #.9.0.1/32, a: #.0.1.1/24, c: #.0.2.1/24, x: #.0.3.1/24}
            bgp:
              reflector: true
              networks: [#.1.0.0/16]
              neighbours:
                C#:
                  import:
                    - {match: {prefix: #.100.7.0/24}, action: deny}
                    - {match: {community: "3:3", as-path: _42000000#$}, set: {local-pref: 300, community: "1:1"}}
                X#: {role: customer, export: [{match: {community: "1:1"}, set: {prepend: 2, med: 5, remove-community: "3:3"}}]}
          A#: {as: #01, interfaces: {lo: #.9.0.2/32, p: #.0.1.2/24}, bgp: {networks: [#.2.0.0/16]}}
          B#: {as: #01, interfaces: {lo: #.9.0.3/32, p: #.0.1.3/24, e: #.0.5.1/24}}
          E#: {as: #04, interfaces: [#.0.5.2/24], bgp: {networks: [#.4.0.0/16]}}
          C#: {as: 42000000#, interfaces: [#.0.2.2/24], bgp: {networks: [MANY], export: [{match: {prefix: #.100.0.0/22 le 24}, set: {community: "3:3"}}]}}
          X#: {as: #02, interfaces: [#.0.3.2/24, #.0.4.1/24], bgp: {reflector: true, neighbours: {P#: {role: provider}}}}
          Q#: {kind: KIND, as: #02, interfaces: [#.0.4.2/24], ospf: off, bgp: {networks: [#.3.0.0/16]}}
          Y#: {as: #02, interfaces: [#.0.4.3/24]}
        """;

    private static final String CHECKS = """
          - expect: {router: P#, peer: C#}
          - expect: {router: Y#, prefix: #.100.1.0/24, as-path: [#01, #01, #01, 42000000#], because: "MED 5, communities 1:1"}
          - expect: {router: A#, prefix: #.100.7.0/24, unreachable: true, because: clause 10 of the route map from-C# denies it}
          - expect: {router: A#, prefix: #.4.0.0/16, source: ibgp, via: B#, because: which reflects it}
          - expect: {router: Q#, prefix: #.4.0.0/16, unreachable: true}
        """;

    int prefixes() {
        return 2_000;
    }

    /** RFC 4271 6.8, 8 and 9; RFC 1997, 4456, 6793 and 9234; RFC 9293 under loss, duplication and reordering. */
    @Test
    void eachIsNeighbourReflectorAndClientWithPoliciesAnd2000PrefixesAndSurvivesRestartsOnABadLink() {
        Stream.of("vtysh", "bird").forEach(Needs::program);
        Function<String, String> both = text -> text.replace("#", "11").replace("KIND", "frr")
                + text.replace("#", "12").replace("KIND", "bird");
        String many = IntStream.range(0, prefixes())
                .mapToObj(n -> "#.%d.%d.0/24".formatted(100 + n / 250, n % 250))
                .collect(Collectors.joining(", "));
        Path file = Labs.write(
                folder,
                "islands.yaml",
                """
        name: islands
        warnings: off
        ospf: {timers: {hello: 1, dead: 4}}
        bgp:
          timers: {connect: 2}
          relationships:
        """ + both.apply("    - {provider: #01, customer: 42000000#}\n    - {provider: #02, customer: #01}\n")
                        + "routers:\n" + both.apply(ISLAND.replace("MANY", many)) + "scenario:\n" + both.apply(CHECKS)
                        + both.apply(
                                "  - {impair: [P#, C#], loss: 5%, duplicate: 10%, delay: 5ms, jitter: 5ms}\n  - configure: {routers: C#, command: clear ip bgp *}\n")
                        + "  - stop: [Q11, Q12, A11, A12]\n  - start: [Q11, Q12, A11, A12]\n  - wait: settled\n  - expect: tables\n");
        assertThat(lab("run", file).ok()).contains("16 tables", "12 of 12 checks");
    }

    /** The BGP commands of a router, a change in FRR's own shell, and a saved lab. */
    @Test
    void theConsoleShowsPeeringsPathsAndMessages() {
        Needs.program("vtysh");
        lab("up", Labs.write(folder, "pair.yaml", """
        bgp: {timers: {hold: 6}}
        routers:
          A: {as: 1, interfaces: [10.0.0.1/24], bgp: {networks: [20.0.0.0/8], import: [{match: {prefix: 40.0.0.0/8}, action: deny}]}}
          F: {kind: frr, as: 2, interfaces: [10.0.0.2/24], bgp: {networks: [30.0.0.0/8, 40.0.0.0/8]}}
        """)).ok();
        assertThat(shell(
                                "A",
                                "for page in '' summary 30.1.1.1 'regexp ^$' neighbors 'neighbors 10.0.0.2 received-routes' 'neighbors 10.0.0.2 advertised-routes --json'; do router show ip bgp $page; done; router debug bgp -c 1")
                        .ok()
                        .replaceAll(" +", " "))
                .contains(
                        "*> 30.0.0.0/8 10.0.0.2 0 100 0 2 i",
                        "10.0.0.2 2 Established",
                        "From 10.0.0.2 (ebgp): the best path",
                        "policy in route-map from-as2",
                        "x 40.0.0.0/8",
                        "\"asPath\": \"1\"",
                        "BGP KEEPALIVE");
        assertThat(lab("events").ok()).contains("BGP: the peering with 10.0.0.2 (AS 2) is Established");
        shell(
                        "F",
                        "vtysh -c 'configure terminal' -c 'route-map LONG permit 10' -c 'set as-path prepend 2 2' -c 'router bgp 2' -c 'neighbor 10.0.0.1 route-map LONG out'")
                .ok();
        lab("diff").ok();
        assertThat(shell("A", "router show ip route ebgp").ok()).contains("2 2 2");
        lab("save", "--out", folder.resolve("saved")).ok();
        assertThat(lab("expect", folder.resolve("saved")).ok()).contains("2 2 2");
    }

    @Test
    void anOscillationIsRecognisedInRealTime() {
        Path file = Labs.write(
                folder,
                "bad.yaml",
                TextFiles.read(LabPaths.bundled("bad-gadget")).replace("shutdown: true", "shutdown: false"));
        assertThat(lab("run", file).exits(1).err()).contains("BGP oscillates for 10.0.0.0/24", "2 100 from AS2");
        lab("up", "bad-gadget").ok();
        shell("AS3", "vtysh -c 'configure terminal' -c 'router bgp 3' -c 'no neighbor 10.200.5.2 shutdown'")
                .ok();
        lab("diff", "--wait").exits(1);
        await("a look that finds a decision waiting", () -> lab("diff").err().contains("BGP oscillates"));
    }
}
