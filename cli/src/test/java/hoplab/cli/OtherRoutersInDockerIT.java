package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.io.Installation;
import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other people's routers and images in containers. */
@Lanes.OwnEngine
class OtherRoutersInDockerIT extends EngineFixture {
    private static final String KEY = "three-of-a-kind";

    /** RFC 4822 2.3.2. */
    private static Path ownEngine;

    @BeforeAll
    static void startOwnEngine() {
        ownEngine = Path.of(Needs.privateEngine() + ".2");
        engineScript("start");
    }

    @AfterAll
    static void stopOwnEngine() {
        if (ownEngine != null) {
            engineScript("stop");
        }
    }

    private static void engineScript(String action) {
        Outcome.of(Installation.file("scripts/private-engine").toString(), action, ownEngine.toString())
                .ok();
    }

    @Override
    Path engineFolder() {
        return ownEngine;
    }

    @Test
    void theMixedLabSettlesKeepsItsKeyToItselfAndHealsAfterRestarts() {
        Stream.of("vtysh", "bird").forEach(Needs::program);
        lab("up", "mixed", "--wiring", "direct").ok();
        assertThat(lab("diff").ok()).contains("3 tables (18 routes) match");
        shell("mixed-H2", "ping -c 1 -W 5 10.0.3.100").ok();
        assertThat(shell("mixed-Frr", "vtysh -c 'show ip rip'").ok()).contains("10.0.1.0/24");
        assertThat(shell("mixed-Bird", "birdc show route").ok()).contains("10.0.2.0/24");

        // Only a router that somebody has configured needs a vtysh that stays open.
        lab("tables").ok();
        assertThat(docker("top mixed-Frr").ok()).doesNotContain("--vty_socket");
        shell("mixed-Frr", "vtysh --command 'conf t' --command 'ip prefix-list P permit 9.0.0.0/8'")
                .ok();
        lab("save", "--out", "saved").ok();
        assertThat(folder.resolve("saved/Frr.conf")).content().contains("permit 9.0.0.0/8");
        assertThat(docker("top mixed-Frr").ok()).contains("--vty_socket");

        docker("kill mixed-Bird").ok();
        docker("rm -f mixed-Hop").ok();
        lab("up").ok();
        assertThat(lab("diff").ok()).contains("3 tables (18 routes) match");
        assertThat(shell("mixed-Hop", "router show neighbours").ok())
                .contains("10.0.12.2", "10.0.13.3")
                .doesNotContain("rip-");

        String label = docker("inspect mixed-Hop").ok().replaceAll("(?s).*\"1:([^\"]+)\".*", "$1");
        String seen = Outcome.of("sh", "-c", "echo " + label + " | base64 -d | gunzip")
                        .ok()
                + docker("inspect mixed-Hop mixed-Frr mixed-Bird").ok()
                + Stream.of("Hop", "Frr", "Bird")
                        .map(node -> docker("logs mixed-" + node).ok())
                        .collect(Collectors.joining())
                + shell("mixed-Hop", "router get; router show interfaces --json; router debug rip -c 1")
                        .ok();
        assertThat(seen).contains("\"MD5\"", "md5 key 1", "key 1, sequence").doesNotContain(KEY);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bridge", "direct"})
    void allThreeKindsRunOspfOnOneLan(String wiring) {
        Stream.of("vtysh", "bird").forEach(Needs::program);
        Labs.write(folder, "lan.yaml", """
                ospf: {timers: {hello: 1, dead: 4}, auth: {type: md5, key-id: 1, key: north}}
                routers:
                  Hop: [10.0.0.1/24, 10.0.1.1/24]
                  Frr: {kind: frr, interfaces: [10.0.0.2/24, 10.0.2.1/24]}
                  Bird: {kind: bird, interfaces: [10.0.0.3/24, 10.0.3.1/24]}
                hosts: {H: 10.0.1.9/24}
                """);
        lab("up", "lan.yaml", "--wiring", wiring).ok();
        assertThat(lab("diff").ok()).contains("3 tables (12 routes) match");
        assertThat(shell("lan-Hop", "router show ip ospf neighbor").ok()).containsSubsequence("Full", "Full");
        shell("lan-H", "ping -c 1 -W 5 10.0.3.1").ok();
    }

    /** RFC 9293 3.1: Linux leaves its TCP checksums to a veth, and our router must still read them. */
    @ParameterizedTest
    @ValueSource(strings = {"bridge", "direct"})
    void allThreeKindsPeerWithBgpOnOneLan(String wiring) {
        Stream.of("vtysh", "bird").forEach(Needs::program);
        Labs.write(folder, "exchange.yaml", """
                routers:
                  Hop: {as: 1, interfaces: [10.0.0.1/24, 10.0.1.1/24], bgp: {networks: [10.0.1.0/24]}}
                  Frr: {kind: frr, as: 2, interfaces: [10.0.0.2/24, 10.0.2.1/24], bgp: {networks: [10.0.2.0/24]}}
                  Bird: {kind: bird, as: 3, interfaces: [10.0.0.3/24, 10.0.3.1/24], bgp: {networks: [10.0.3.0/24]}}
                hosts: {H: 10.0.1.9/24}
                """);
        lab("up", "exchange.yaml", "--wiring", wiring).ok();
        assertThat(lab("diff").ok()).contains("3 tables (12 routes) match");
        assertThat(shell("exchange-Hop", "router show ip bgp regexp '^3_'").ok())
                .contains("10.0.3.0/24")
                .doesNotContain("10.0.1.0/24");
        shell("exchange-H", "ping -c 1 -W 5 10.0.3.1").ok();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bridge", "direct"})
    void anImageRunsAsANodeWithItsCommandVariablesAndFiles(String wiring) {
        Needs.program("busybox");
        Outcome.of(
                        "sh",
                        "-c",
                        "cd \"$0\" && mkdir -p root/bin && cp \"$(command -v busybox)\" root/bin"
                                + " && for each in sh cat ping sleep; do ln -s busybox root/bin/$each; done && tar -C root -c . | docker --host unix://"
                                + ownEngine + "/docker.sock import - guest:1",
                        folder.toString())
                .ok();
        Labs.write(folder, "my notes/hello.txt", "from a file\n");
        Labs.write(folder, "guest.yaml", """
                routers: {R: [10.0.1.1/24, 10.0.2.1/24]}
                hosts:
                  G:
                    address: 10.0.1.9/24
                    image: guest:1
                    env: {WORD: "a $b 'c'"}
                    files: {/etc/notes: my notes}
                    command: 'echo "$WORD"; cat /etc/notes/hello.txt; ping -c 1 10.0.2.1 && echo reached; sleep 600'
                """);
        lab("up", "guest.yaml", "--wiring", wiring).ok();
        await("the guest's words", () -> docker("logs guest-G").ok().contains("packets transmitted"));
        assertThat(docker("logs guest-G").ok()).contains("a $b 'c'", "from a file", "1 packets received");
        docker("restart -t 0 guest-_net-G").ok();
        lab("up", "guest.yaml").ok();
        lab("exec", "G", "--", "ping", "-c", "1", "10.0.2.1").ok();
        assertThat(lab("up", "guest.yaml", "--runtime", "netns").exits(2).err())
                .contains("G has an `image`, which needs Docker");
    }
}
