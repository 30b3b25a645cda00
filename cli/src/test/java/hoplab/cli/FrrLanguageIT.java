package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The configuration language means the same to the real FRR and to Hoplab. */
@Lanes.MostlyWaits
class FrrLanguageIT extends NamespaceFixture {
    private static final String LAB = """
            name: language
            rip: {timers: {update: 5, timeout: 30, garbage: 5}, split-horizon: simple}
            routers:
              X:
                kind: %s
                rip: off
                interfaces: {eth0: {segment: 10.0.1.0/24}, eth1: {segment: 10.0.2.0/24}, eth2: {segment: c}, eth3: {segment: d}, eth4: {segment: e}}
                config: X.conf
              A:
                interfaces: {eth0: 10.0.1.1/24, lo: 1.1.1.1/32, lo1: 1.2.1.1/24, lo2: 1.3.1.1/24, lo3: 1.4.1.1/24}
              B:
                interfaces: {eth1: {address: 10.0.2.2/24, rip: {auth: {type: md5, key-id: 4, key: four}}}, lo: 2.2.2.2/32, lo1: 2.3.2.2/24}
            """;

    private static final String ONE_FRR = "routers: {F: {kind: frr, interfaces: [10.0.1.1/24]}}\n";

    /** As a student of IOS would type it. It has every command that FRR has too. */
    private static final String TYPED = """
            hostname X
            enable secret cisco
            key chain K
             key 4
              key-string four
            int eth0
             description to A
             ip add 10.0.1.9 255.255.255.0
             ip rip split-horizon poisoned-reverse
             ip rip receive version 2 1
             ip rip send version 2
            int eth1
             ip add 10.0.2.9 255.255.255.0
             ip rip authentication mode md5
             ip rip authentication key-chain K
             ip rip v2-broadcast
            int eth2
             ip add 192.168.3.9 255.255.255.0
            int eth3
             ip add 10.0.4.9 255.255.255.0
             no ip split-horizon
             ip rip authentication mode text
             ip rip authentication string plain
             ip rip send version none
            int eth4
             ip add 10.0.5.9 255.255.255.0
             shut
            int Loopback0
             ip add 9.9.9.9 255.255.255.255
            ip route 172.16.0.0 255.255.0.0 192.168.3.1 tag 7
            ip route 172.16.0.0 255.255.0.0 10.0.4.1 200
            ip route 172.17.0.0 255.255.0.0 Null0
            ip route 172.18.0.0/16 reject
            ip route 172.19.0.0/16 eth2
            access-list 1 permit 2.2.2.2
            access-list 2 deny 172.17.0.0 0.0.255.255
            access-list 2 permit any
            ip prefix-list P deny 1.2.0.0/16 le 24
            ip prefix-list P permit 0.0.0.0/0 le 32
            ip prefix-list Q permit 1.3.1.0/24
            ip prefix-list R permit 172.18.0.0/16
            route-map STATIC permit 10
             match tag 7
             set metric 6
            route-map STATIC permit 20
             match ip address prefix-list R
             set metric +4
            route-map STATIC permit 30
            route-map OUT permit 10
             match ip address prefix-list Q
             set metric +3
             set tag 9
            route-map OUT permit 20
            router rip
             version 2
             no auto-summary
             timers basic 5 30 5
             maximum-paths 4
             default-metric 2
             default-information originate
             redistribute connected metric 3
             redistribute static route-map STATIC
             route 172.20.0.0/16
             passive-interface eth3
             neighbor 10.0.4.1
             distribute-list prefix P in eth0
             distribute-list 2 out eth0
             offset-list 1 in 2 eth1
             network 10.0.0.0
            """;

    /** FRR 8.4 takes the command and never applies the map. */
    boolean obeysInterfaceMaps() {
        return false;
    }

    @BeforeEach
    void findFrr() {
        Needs.program("vtysh");
    }

    @Test
    void frrLoadsOurRunningConfigAndMakesTheSameTablesOfIt() {
        Labs.write(folder, "X.conf", TYPED + (obeysInterfaceMaps() ? " route-map OUT out eth1\n" : ""));
        lab("up", Labs.write(folder, "lab.yaml", LAB.formatted("hoplab"))).ok();
        lab("diff").ok();
        String printed = shell("X", "vtysh -c 'show running-config'").ok();
        String ours = lab("tables").ok();
        lab("down").ok();

        Labs.write(folder, "X.conf", printed);
        Outcome up = lab("up", Labs.write(folder, "lab.yaml", LAB.formatted("frr")));
        assertThat(up.exits(0).err()).doesNotContain("warning");
        assertThat(shell("X", "vtysh --dryrun --inputfile X.conf 2>&1").ok()).isEmpty();
        assertThat(lab("tables").ok())
                .isEqualTo(ours)
                .containsPattern(obeysInterfaceMaps() ? "1.3.1.0/24 +6 " : "1.3.1.0/24 +3 ")
                .containsPattern("172.16.0.0/16 +7 ");
        lab("diff").ok();
    }

    @Test
    void whatIsTypedInFrrsOwnShellIsFollowedSavedAndGraded() {
        Labs.write(folder, "lab.yaml", """
                routers:
                  F: {kind: frr, interfaces: {eth0: {segment: a}, eth1: {segment: 10.0.12.0/24}}}
                  R: {interfaces: [10.0.12.2/24, 10.0.2.1/24], config: "router rip\\n network 10.0.0.0/8\\n"}
                hosts: {HA: {address: 10.0.1.9/24, gateway: 10.0.1.1, segment: a}, HB: 10.0.2.9/24}
                exercise: {edit: F}
                scenario:
                  - ping: {from: HA, to: HB}
                """);
        lab("up", "lab.yaml").ok();
        lab("check").exits(1);
        shell(
                        "F",
                        "vtysh -c 'conf t' -c 'int eth0' -c 'ip address 10.0.1.1/24' -c 'int eth1' -c 'ip address 10.0.12.1/24' -c 'router rip' -c 'network 10.0.0.0/8'")
                .ok();
        assertThat(lab("diff", "--wait").ok()).contains("2 tables (6 routes) match");
        shell("HA", "ping -c1 -w30 HB").ok();
        lab("check").ok();
        lab("save", "--out", "saved").ok();
        lab("down").ok();
        assertThat(lab("run", "saved").ok()).contains("2 tables (6 routes) match");
    }

    /** FRR 10 loses a command that is entered while another vtysh ends, so ours must stay open. */
    @Test
    void followingFrrLosesNoTypedCommand() {
        lab("up", Labs.write(folder, "lab.yaml", ONE_FRR)).ok();
        shell("F", "vtysh -c 'conf t' -c 'ip route 9.0.0.0/24 Null0'").ok();
        lab("tables").ok();
        List<Long> readers = vtyshProcesses();
        shell(
                        "F",
                        "for n in $(seq 60); do set -- \"$@\" -c \"ip route 9.0.$n.0/24 Null0\"; done; vtysh -c 'conf t' \"$@\"")
                .ok();

        assertThat(savedConfig("saved").lines())
                .filteredOn(line -> line.startsWith("ip route 9.0."))
                .hasSize(61);
        assertThat(vtyshProcesses()).hasSize(1).isEqualTo(readers);
    }

    @Test
    void editsAreFollowedAgainAfterARestartAndAreKeptWhenTheDaemonsDie() {
        lab("up", Labs.write(folder, "lab.yaml", ONE_FRR)).ok();
        shell("F", "vtysh -c 'conf t' -c 'ip route 8.0.0.0/8 Null0'").ok();
        assertThat(savedConfig("first")).contains("ip route 8.0.0.0/8");
        lab("stop", "F").ok();
        lab("start", "F").ok();
        lab("diff", "--wait").ok();
        shell("F", "vtysh -c 'conf t' -c 'ip route 9.0.0.0/8 Null0'").ok();
        assertThat(savedConfig("second")).contains("ip route 9.0.0.0/8").doesNotContain("8.0.0.0/8");

        shell("F", "kill -KILL $(cat $HOPLAB_DAEMONS/zebra.pid)").ok();
        await("the node to notice", () -> lab("status").out().contains("has ended"));
        assertThat(lab("expect").ok()).contains("9.0.0.0/8");
    }

    @Test
    void everyWayToConfigureIsFollowedAndShowAloneIsNot() {
        lab("up", Labs.write(folder, "lab.yaml", ONE_FRR)).ok();
        shell("F", "vtysh -c 'show version' --command 'sh ip route'").ok();
        lab("tables").ok();
        assertThat(vtyshProcesses()).isEmpty();

        List<String> calls = List.of(
                "vtysh --command 'conf t' --command \"$route\"",
                "vtysh '-cconf t' \"-c$route\"",
                "vtysh -c \"$(printf 'show version\\nconf t\\n%s' \"$route\")\"",
                "echo \"$route\" >more.conf; vtysh --inputfile more.conf",
                "printf 'conf t\\n%s\\n' \"$route\" | vtysh -E");
        for (int i = 0; i < calls.size(); i++) {
            String route = "ip route 9.%d.0.0/16 Null0".formatted(i);
            // Without the mark, the router is as one that nobody has configured yet.
            shell("F", "rm -f $HOPLAB_DAEMONS/edited; route='%s'; %s".formatted(route, calls.get(i)))
                    .ok();
            assertThat(savedConfig("saved" + i)).as(calls.get(i)).contains(route);
        }
    }

    private String savedConfig(String name) {
        lab("save", "--out", name).ok();
        return contentOf(folder.resolve(name + "/F.conf").toFile());
    }

    private List<Long> vtyshProcesses() {
        return processes()
                .filter(process -> process.info().command().orElse("").endsWith("/vtysh"))
                .map(ProcessHandle::pid)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hoplab", "frr", "bird"})
    void aDiscardRouteDropsPacketsAndIsAdvertised(String kind) {
        Needs.program("bird");
        Labs.write(folder, "lab.yaml", """
                routers:
                  X: {kind: %s, interfaces: [10.0.1.1/24], static: [{prefix: 9.0.0.0/8, via: discard}], rip: {redistribute: static}}
                  A: [10.0.1.2/24]
                scenario:
                  - expect: {router: X, prefix: 9.0.0.0/8, via: discard}
                  - expect: {router: A, prefix: 9.0.0.0/8, via: X, metric: 2}
                """.formatted(kind));
        assertThat(lab("run", "lab.yaml").ok()).contains("2 tables (4 routes) match", "2 of 2 checks");
    }
}
