package hoplab.cli;

import static hoplab.cli.Labs.lab;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.expect.ShortestPaths;
import hoplab.testing.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An imported lab reaches what its source reaches, and never more. */
class ImportFidelityTest {
    private static final String NEAR = "ip address add 10.1.0.5/24 dev eth0\nip route add default via 10.1.0.1\n";
    private static final String GATEWAY = "ip address add 10.1.0.1/24 dev eth0\nip address add 10.2.0.1/24 dev eth1\n";
    private static final String RIP = "router rip\n network 10.0.0.0/8\n";

    @TempDir
    Path folder;

    static Stream<List<String>> breakages() {
        return Stream.of(
                List.of("ip address add 10.1.0.5/24 dev eth0", GATEWAY),
                List.of("ip address add 10.1.0.5/24 dev eth0\nip route add default via 10.2.0.1", GATEWAY),
                List.of("ip route add default via 10.1.0.1\nip address add 10.1.0.5/24 dev eth0", GATEWAY),
                List.of(NEAR + "ip route del default", GATEWAY),
                List.of(NEAR + "route del default", GATEWAY),
                List.of(NEAR + "ip link set eth0 down\nip link set eth0 up", GATEWAY),
                List.of(NEAR + "ip route add blackhole 10.2.0.0/24", GATEWAY),
                List.of(NEAR + "ip route replace default via 10.1.0.77", GATEWAY),
                List.of(
                        "ip address add 10.1.0.5/24 dev eth0\nif false; then\nip route add default via 10.1.0.1\nfi",
                        GATEWAY),
                List.of("ip address add 10.1.0.5/24 dev eth0\nexit 0\nip route add default via 10.1.0.1", GATEWAY),
                List.of(NEAR, GATEWAY + "ip link set dev eth1 down"),
                List.of(NEAR, GATEWAY + "ifconfig eth1 down"),
                List.of(NEAR, GATEWAY + "ip addr flush dev eth1"),
                List.of(NEAR, GATEWAY + "ip addr del 10.2.0.1/24 dev eth1"),
                List.of(NEAR, GATEWAY + "sysctl -w net.ipv4.ip_forward=0"),
                List.of(NEAR, GATEWAY + "echo 0 > /proc/sys/net/ipv4/ip_forward"),
                List.of(NEAR, GATEWAY + "echo 0 | tee /proc/sys/net/ipv4/ip_forward"),
                List.of(NEAR, GATEWAY + "sysctl -w net.ipv4.conf.eth0.forwarding=0"),
                List.of(NEAR, GATEWAY + "nft add chain ip f c '{ type filter hook forward priority 0; policy drop; }'"),
                List.of(NEAR, GATEWAY + "iptables -t raw -A PREROUTING -j DROP"),
                List.of(NEAR, GATEWAY + "ip link set eth1 arp off"),
                List.of(NEAR, GATEWAY + "tc qdisc add dev eth1 root netem loss 100%"),
                List.of(NEAR, GATEWAY + "ip route flush table main"),
                List.of(NEAR, GATEWAY + "iptables -P FORWARD DROP"));
    }

    @ParameterizedTest
    @MethodSource("breakages")
    void whatCutsAHostOffInTheSourceCutsItOffHere(List<String> startups) {
        assertThat(trace(startups.getFirst(), startups.getLast()).exits(1).out())
                .contains("Black hole");
    }

    @Test
    void withNothingBrokenTheSameHostGetsThrough() {
        assertThat(trace(NEAR, GATEWAY + "iptables -A FORWARD -p tcp --dport 80 -j DROP")
                        .ok())
                .contains("Delivered to far");
    }

    @Test
    void theInterfacesFileCountsOnceItIsStartedAndLoopbackAliasesAreKept() {
        Labs.write(folder, "gw/etc/network/interfaces", """
                auto eth0 eth1
                iface eth0 inet static
                    address 10.1.0.1
                    netmask 255.255.255.0
                iface eth1 inet static
                    address 10.2.0.1/24
                    up route add -net 10.7.0.0 netmask 255.255.0.0 gw 10.2.0.5
                """);

        assertThat(trace(NEAR, "/etc/init.d/networking start\nip address add 10.9.9.9/32 dev lo:1")
                        .ok())
                .contains("Delivered to far");
        assertThat(rows("gw")).contains("10.7.0.0/16 1 10.2.0.5 eth1 static", "10.9.9.9/32 1 - lo connected");
        Labs.write(folder, "gw.startup", "");
        Outcome unstarted = lab("import", folder);
        assertThat(unstarted.err()).contains("gw/etc/network/interfaces: this file, since nothing starts it");
        assertThat(unstarted.ok()).contains("eth0: {segment: X}", "eth1: {segment: Y}");
    }

    @Test
    void theFirstLineNamesEveryLostAddress() {
        trace(
                NEAR,
                GATEWAY
                        + "ip addr add 10.3.0.1/24 dev eth1\nip addr add $MINE dev eth1\nip -6 addr add 2001:db8::1/64 dev eth0");

        assertThat(lab("import", folder).err())
                .startsWith("warning: the import leaves out 3 addresses ($MINE, 2001:db8::1/64, 10.3.0.1/24)\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "redistribute static; redistribute kernel | 10.1.0.1/32 10.1.0.2/32 172.16.0.0/16 172.17.0.0/16",
                "redistribute static | 10.1.0.1/32 10.1.0.2/32 172.16.0.0/16",
                "redistribute kernel | 10.1.0.1/32 10.1.0.2/32 172.17.0.0/16",
                "distribute-list L out; access-list L deny 10.1.0.1/32; access-list L permit any | 10.1.0.2/32",
                "distribute-list prefix P out eth0; ip prefix-list P seq 9 permit any; ip prefix-list P seq 3 deny 10.1.0.2/32 | 10.1.0.1/32",
                "distribute-list 1 out; distribute-list prefix P out eth0; access-list 1 permit 10.1.0.0 0.0.0.255; ip prefix-list P permit 10.1.0.2/32 | 10.1.0.2/32",
                "route-map M out eth0; route-map M deny 5; match ip address 1; route-map M permit 9; access-list 1 permit host 10.1.0.1 | 10.1.0.2/32",
                "route-map M out eth0; route-map M permit 5; match probability 50 | ''",
                "distribute-list 1 out; access-list 1 permit 10.1.0.1/32; access-list 1 deny 10.0.0.0 0.255.0.255; access-list 1 permit any | 10.1.0.1/32",
                "interface eth0; ip rip authentication mode md5 | ''"
            })
    void aRouterAdvertisesOnlyWhatFrrWould(String lines, String advertised) {
        twoRouters("systemctl start frr");
        Labs.write(folder, "a/etc/frr/frr.conf", "ip route 172.16.0.0/16 10.0.0.9\n" + RIP + lines.replace("; ", "\n"));

        assertThat(String.join(" ", learned("b"))).isEqualTo(advertised);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "systemctl start frr; systemctl stop frr"})
    void daemonsThatAreNotStartedAdvertiseNothing(String commands) {
        twoRouters(commands);

        assertThat(learned("b")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "'ip link add br0 type bridge, ip link set eth1 master br0, ip link set dev eth2 master br0, ip link set br0 up', 1",
        "'brctl addbr br0, brctl addif br0 eth1 eth2, ifconfig br0 up', 1",
        "'ip link add br0 type bridge, ip link set eth1 master br0, ip link set eth2 master br0', 0",
        "'ip link add br0 up type bridge vlan_filtering 1, ip link set eth1 master br0, ip link set eth2 master br0', 0"
    })
    void aBridgeJoinsItsLinksAndAnFrrNodeHasItsStartupConfig(String commands, int routes) {
        Labs.write(
                folder,
                "a.conf",
                "interface eth1\n ip address 10.0.0.1/24\ninterface lo\n ip address 10.1.0.1/32\n" + RIP);
        Labs.write(folder, "t.clab.yml", """
                name: bridged
                topology:
                  nodes:
                    a: {kind: frr, startup-config: a.conf, daemons: [ripd]}
                    b: {kind: frr, startup-config: "interface eth1\\n ip address 10.0.0.2/24\\nrouter rip\\n network eth1\\n"}
                    sw: {kind: linux, exec: [%s]}
                  links:
                    - endpoints: ["a:eth1", "sw:eth1"]
                    - endpoints: ["b:eth1", "sw:eth2"]
                """.formatted(commands));

        assertThat(learned("b")).hasSize(routes);
    }

    private void twoRouters(String commandsOfA) {
        Labs.write(folder, "lab.conf", "a[0]=X\nb[0]=X\n");
        Labs.write(
                folder,
                "a.startup",
                "ip a a 10.0.0.1/24 dev eth0\nip a a 10.1.0.1 dev lo\nip a a 10.1.0.2 dev lo\nip r a 172.17.0.0/16 via 10.0.0.9\n"
                        + commandsOfA);
        Labs.write(folder, "b.startup", "ip a a 10.0.0.2/24 dev eth0\nsystemctl start frr");
        Stream.of("a", "b").forEach(name -> Labs.write(folder, name + "/etc/frr/frr.conf", RIP));
    }

    private Outcome trace(String near, String gateway) {
        Labs.write(folder, "lab.conf", "near[0]=X\ngw[0]=X\ngw[1]=Y\nfar[0]=Y\nother[0]=Z\nother[1]=W\n");
        Labs.write(folder, "near.startup", near);
        Labs.write(folder, "gw.startup", gateway);
        Labs.write(folder, "far.startup", "ifconfig eth0 10.2.0.5/24\nroute add default gw 10.2.0.1");
        Labs.write(folder, "other.startup", "ifconfig eth0 10.8.0.1/24\nifconfig eth1 10.9.0.1/24");
        return lab(
                "trace",
                Labs.write(folder, "imported.yaml", lab("import", folder).ok()),
                "near",
                "10.2.0.5");
    }

    private List<String> rows(String router) {
        return Labs.rows(
                new ShortestPaths(Labs.parse(lab("import", folder).ok()).plan()).tables(), router);
    }

    private List<String> learned(String router) {
        return rows(router).stream()
                .filter(row -> row.endsWith(" rip"))
                .map(row -> row.substring(0, row.indexOf(' ')))
                .toList();
    }

    @Test
    void aLabThatLeavesAllDaemonsToTheStudentSaysSoFirst() {
        twoRouters("");
        Labs.write(folder, "b.startup", "ip a a 10.0.0.2/24 dev eth0");

        assertThat(lab("import", folder).err()).startsWith("warning: no startup file starts the routing daemons");
        assertThat(learned("b")).containsExactly("10.1.0.1/32", "10.1.0.2/32");
    }

    @Test
    void aCommandThatMayBlockPacketsAndCannotBeReadIsWarnedOfFirst() {
        trace(NEAR, GATEWAY + "for i in eth0 eth1; do ip link set $i down; done");

        assertThat(lab("import", folder).err()).startsWith("warning: gw has a command that may block packets");
    }

    @Test
    void forwardingMayBeTurnedOffInSysctlsFile() {
        Labs.write(folder, "gw/etc/sysctl.conf", "net.ipv4.ip_forward = 0\n");

        trace(NEAR, GATEWAY).ok();
        trace(NEAR, GATEWAY + "sysctl -p").exits(1);
    }
}
