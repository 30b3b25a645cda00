package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.testing.Outcome;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a student does with a lab that has only cables, in whichever runtime the fixture uses. */
record HandConfiguration(LauncherFixture fixture) {
    private static final String CABLES = """
            name: cables
            rip: off
            routers:
              R1: {interfaces: {Gi0/0: {segment: a}, Gi0/1: {segment: core}}}
              R2: {interfaces: {eth0: {segment: b}, eth1: {segment: core}}}
            hosts: {HA: {segment: a}, HB: {segment: b}}
            exercise: {task: Make HA reach HB., edit: [R1, R2, HA, HB]}
            scenario:
              - ping: {from: HA, to: HB, points: 3}
              - expect: {router: R1, to: HB, source: rip}
            """;

    /** It leaves the lab running, with both routers' configurations written. */
    void makesThePingsWork(Object... optionsOfUp) {
        Path file = Labs.write(fixture.folder, "cables.yaml", CABLES);
        assertThat(fixture.lab(Stream.concat(Stream.of("up", file), Stream.of(optionsOfUp))
                                .toArray())
                        .exits(0)
                        .err())
                .contains("Make HA reach HB.");
        assertThat(fixture.lab("check").exits(1).out()).contains("0 of 4 points");
        configure(
                "R1",
                "int g0/0",
                "ip add 10.0.1.1 255.255.255.0",
                "no shut",
                "int GigabitEthernet0/1",
                "ip add 10.0.12.1 255.255.255.252",
                "router rip",
                "ver 2",
                "net 10.0.0.0",
                "end",
                "copy run start");
        configure(
                "R2",
                "interface eth0",
                "ip address 10.0.2.1/24",
                "interface eth1",
                "ip address 10.0.12.2/30",
                "interface lo",
                "ip address 2.2.2.2/32",
                "router rip",
                "network 0.0.0.0/0",
                "do write");
        shell("HA", "ip address add 10.0.1.9/24 dev eth0 && ip route add default via 10.0.1.1")
                .ok();
        shell("HB", "ip address add 10.0.2.9/24 dev eth0 && ip route add 10.0.0.0/8 via 10.0.2.1")
                .ok();
        assertThat(fixture.lab("diff", "--wait").ok()).contains("2 tables (8 routes) match");
        assertThat(shell("HA", "ping -c1 -w30 HB").ok()).contains("10.0.2.9");
        shell("R1", "ping -c1 -w30 HB && router ping -c 1 HB source Gi0/0 && router ping -c 1 2.2.2.2")
                .ok();
        assertThat(fixture.lab("why", "R1", "10.0.2.0/24").ok()).contains("via 10.0.12.2 (R2)");
        assertThat(fixture.lab("trace", "HA", "HB").ok()).contains("Delivered to HB");
        assertThat(fixture.lab("check").ok()).contains("4 of 4 points");
        assertThat(fixture.lab("up", file).exits(0).err()).doesNotContain("Restored");
        shell("HA", "ping -c1 -w30 HB").ok();
    }

    void onlyWhatIsWrittenSurvives(Runnable restartOfR1) {
        shell("R1", "ip route add 9.0.0.0/8 via 10.0.12.2").ok();
        assertThat(shell("R1", "router show running-config").ok()).contains("ip route 9.0.0.0/8 10.0.12.2");
        assertThat(fixture.lab("expect").ok()).containsPattern("9.0.0.0/8 +1 +10.0.12.2 .* static");
        restartOfR1.run();
        assertThat(fixture.lab("diff", "--wait").ok()).contains("2 tables (8 routes) match");
        assertThat(shell("R1", "router show running-config").ok())
                .contains("ip address 10.0.1.1/24")
                .doesNotContain("9.0.0.0");
        shell("HA", "ping -c1 -w30 HB").ok();
    }

    void aSavedLabRunsAgain() {
        String before = shell("R1", "router show running-config").ok();
        fixture.lab("save", "--out", "saved").ok();
        fixture.lab("down").ok();
        fixture.lab("up", "saved").ok();
        assertThat(shell("R1", "router show running-config").ok()).isEqualTo(before);
        assertThat(shell("HB", "ip route").ok())
                .contains("10.0.0.0/8 via 10.0.2.1")
                .doesNotContain("default");
        shell("HA", "ping -c1 -w30 HB").ok();
        assertThat(fixture.lab("check", "cables.yaml", "saved").ok()).contains("4 of 4 points");
    }

    void aNewAddressAppliesAtOnce() {
        configure("R1", "interface Gi0/1", "ip address 172.16.0.1 255.255.255.0", "router rip", "network 172.16.0.0");
        configure("R2", "interface eth1", "ip address 172.16.0.2/24");
        fixture.lab("diff", "--wait").ok();
        assertThat(shell("HA", "ping -c1 -w30 HB && traceroute -n HB").ok()).contains("172.16.0.2");
        assertThat(shell("R2", "ping -c1 -w30 172.16.0.1 && ip -4 address").ok())
                .contains("172.16.0.2")
                .doesNotContain("10.0.12.2", "link/ether");
        assertThat(shell("R2", "ip address add 10.9.9.9/24 dev eth1").exits(2).err())
                .contains("-c 'interface eth1' -c 'ip address 10.9.9.9/24'");
    }

    private void configure(String router, String... lines) {
        fixture.lab(Stream.concat(
                                Stream.of("exec", router, "--", "vtysh", "-c", "configure terminal"),
                                Stream.of(lines).flatMap(line -> Stream.of("-c", line)))
                        .toArray())
                .ok();
    }

    private Outcome shell(String node, String script) {
        return fixture.lab("exec", node, "--", "sh", "-c", script);
    }
}
