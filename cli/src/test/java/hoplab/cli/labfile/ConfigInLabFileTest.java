package hoplab.cli.labfile;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.Labs;
import hoplab.cli.expect.ShortestPaths;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Fault;
import hoplab.cli.plan.Lab;
import hoplab.cli.plan.Target;
import hoplab.cli.scenario.Player;
import hoplab.cli.sim.SimLab;
import hoplab.node.api.Json;
import hoplab.node.api.Software;
import hoplab.node.peers.Suite;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigInLabFileTest {
    private static final String PAIR = """
            routers:
              A:
                interfaces: {eth0: {segment: ab}}
                config: |
                  interface eth0
                   ip address 10.0.0.1/24
                  %s
              B: {interfaces: {eth0: {address: 10.0.0.2/24, segment: ab}, lo: 2.2.2.2/32}%s}
            """;

    @TempDir
    Path folder;

    @Test
    void withAConfigRipRunsOnlyWhereItIsTurnedOn() {
        assertThat(rows(PAIR.formatted("router rip\n       network 10.0.0.0", ""), "A"))
                .hasSize(1);
        assertThat(rows(PAIR.formatted("router rip\n       network 10.0.0.0", ", rip: on"), "A"))
                .contains("2.2.2.2/32 2 10.0.0.2 eth0 rip");
        assertThat(rows(PAIR.formatted("log stdout", ", rip: on"), "A")).hasSize(1);
        assertThat(rows("rip: on\n" + PAIR.formatted("password zebra", ""), "A"))
                .hasSize(2);
    }

    @Test
    void aConfigHasFrrsDefaults() {
        RipSettings settings = Rip.settings(Labs.parse(PAIR.formatted("router rip\n       network eth0", ""))
                .plan()
                .node("A")
                .router()
                .interfaces()
                .getFirst());
        assertThat(List.of(settings.splitHorizon(), settings.send(), settings.receive()))
                .containsExactly(RipSettings.SplitHorizon.SIMPLE, RipSettings.Send.V2, RipSettings.Receive.BOTH);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            router isis                        | :7:14: error: `router isis` is not a command
            ip route 9.0.0.0/8 10.0.0.300      | :7:26: error: '10.0.0.300' is not an IPv4 address
            ip route 9.0.0.0/8 10.0.9.1        | :7:7: warning: 10.0.9.1 is not a neighbour
            ip rip authentication mode md5     | :7:7: warning: this interface has no key
            ip rip authentication string hunter2 | :7:7: warning: the key is not used
            interface eth7                     | :7:7: warning: there is no interface 'eth7'
            """)
    void aMistakeHasItsPlaceInTheLabFile(String line, String message) {
        assertThat(Labs.read(PAIR.formatted(line, "")).diagnostics())
                .map(Diagnostic::withSource)
                .singleElement()
                .asString()
                .contains(message)
                .doesNotContain("hunter2");
    }

    @Test
    void aMistakeInAFileHasItsPlaceThere() {
        Labs.write(
                folder,
                "A.conf",
                "\ufeff! from Windows\r\ninterface\u00a0eth0\r\n ip address 10.0.0.1/24\r\n ip nat inside\r\n");
        assertThat(LabFile.read(Labs.write(
                                folder, "lab.yaml", "routers:\n  A: {config: A.conf}\n  B: {config: B.conf}\n"))
                        .diagnostics())
                .map(Diagnostic::toString)
                .satisfiesExactly(
                        first -> assertThat(first).contains("lab.yaml:3:15: error: there is no file"),
                        second -> assertThat(second).contains("A.conf:4:5: error: `ip nat`"));
    }

    @Test
    void aRouterWithNoCablesGetsThemFromItsAddresses() {
        assertThat(rows(
                        "routers:\n  A: {config: \"int Gi0/0\\nip add 10.0.0.1 255.255.255.0\\nrouter rip\\nnetwork 10.0.0.0\"}\n  B: {interfaces: {GigabitEthernet0/1: 10.0.0.2/24, Se0/0/0: 10.0.9.1/24}, rip: on}\n",
                        "A"))
                .containsExactly("10.0.0.0/24 1 - Gi0/0 connected", "10.0.9.0/24 2 10.0.0.2 Gi0/0 rip");
    }

    @Test
    void keysStayOutOfThePlanAndFrrGetsItsTextInItsOwnSpelling() {
        Lab lab = Labs.parse(PAIR.formatted(
                        "ip rip authentication mode md5\n      ip rip auth string hunter2\n      log file /x\n      router isis 1\n       net 49.0001",
                        "")
                .replace("    config", "    kind: frr\n    config")
                .replace("10.0.0.1/24", "10.0.0.1 255.255.255.0"));
        assertThat(Json.compact(lab.plan())).doesNotContain("hunter2", "isis");
        assertThat(Suite.of(Software.Kind.FRR)
                        .orElseThrow()
                        .files(lab.plan().node("A"), lab.secrets())
                        .get("lab.conf"))
                .endsWith(
                        "ip address 10.0.0.1/24\nip rip authentication mode md5\nip rip authentication string hunter2\n!\nrouter isis 1\n net 49.0001\n");
    }

    @Test
    void aScenarioConfiguresAnUnconfiguredLabUntilItsPingsWork() {
        SimLab running = new SimLab(Labs.parse("""
                rip: off
                routers: {R: {interfaces: {eth0: {segment: a}, eth1: {segment: b}}}}
                hosts: {A: {segment: a}, B: {segment: b}}
                scenario:
                  - ping: {from: A, to: B}
                  - configure: {config: [interface eth0, ip address 10.0.1.1/24, interface eth1, ip address 10.0.2.1/24]}
                  - configure: {hosts: A, command: [ip address add 10.0.1.9/24 dev eth0, ip route add default via 10.0.1.1]}
                  - configure: {hosts: B, command: ip a a 10.0.2.9/24 dev eth0}
                  - ping: {from: A, to: B}
                  - configure: {hosts: B, command: ip route add 10.0.1.0/24 via 10.0.2.1}
                  - traceroute: {from: A, to: B, path: [R]}
                  - expect: tables
                  - expect: {host: [A, B], address-in: 10.0.0.0/22, length: 24}
                  - configure: {config: [ip route 10.0.2.8/30 reject]}
                  - ping: {from: A, to: B}
                """), 1, null, Terminal.silent(), new Interruption());
        assertThat(new Player(running, Duration.ofMinutes(1)).play(running.lab().script(), 99, _ -> {}))
                .filteredOn(step -> !step.result().equals("done"))
                .map(step -> step.result() + " " + step.detail())
                .containsExactly(
                        "fail A has no address",
                        "fail no answer",
                        "pass ",
                        "pass ",
                        "pass ",
                        "fail R says host unreachable");
    }

    @Test
    void aFloatingStaticRouteGivesWayToRipEvenWhereItIsRedistributed() {
        Lab lab = Labs.parse(PAIR.formatted(
                "ip route 2.2.2.2/32 blackhole 200\n      router rip\n       network eth0\n       redistribute static",
                ", rip: on"));
        SimLab running = new SimLab(lab, 1, null, Terminal.silent(), new Interruption());
        running.awaitSettled(Duration.ofMinutes(10));
        assertThat(Labs.rows(Labs.tablesOf(running), "A")).contains("2.2.2.2/32 2 10.0.0.2 eth0 rip");
        running.inflict(new Fault.Cut(Target.of(lab.plan(), List.of("B", "lo")), false));
        running.awaitSettled(Duration.ofMinutes(10));
        assertThat(Labs.rows(Labs.tablesOf(running), "A")).contains("2.2.2.2/32 1 discard - static");
        assertThat(Labs.rows(Labs.tablesOf(running), "B")).contains("2.2.2.2/32 2 10.0.0.1 eth0 rip");
    }

    private static List<String> rows(String yaml, String router) {
        return Labs.rows(new ShortestPaths(Labs.parse(yaml).plan()).tables(), router);
    }
}
