package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.io.Failure;
import hoplab.cli.multicast.Delivery;
import hoplab.node.api.Json;
import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Multicast between real Linux hosts, through the commands. */
class MulticastIT extends NamespaceFixture {
    @Test
    void programsJoinAndSendAndTheCommandsShowIt() throws IOException {
        Needs.program("socat");
        Path file = Labs.write(folder, "lab.yaml", """
                name: groups
                multicast: {rp: R2}
                routers: {R1: , R2: , R3: {multicast: {igmp: 2}}}
                hosts: {H1: , H2: , H3: }
                links: [[R1, H1], [R1, R2], [R2, H2], [R2, R3], [R3, H3]]
                """);
        lab("up", file).ok();
        // Its checksum is still pending when R1 wraps it, and the Register is too large for one frame.
        Process receiver = labCommand(
                        "exec",
                        "H2",
                        "--",
                        "sh",
                        "-c",
                        "timeout 100 socat -u UDP4-RECVFROM:7000,ip-add-membership=239.1.1.1:eth0 - | wc -c")
                .start();
        await(
                "the report of H2",
                () -> lab("exec", "R2", "--", "router", "show", "ip", "igmp", "groups")
                        .ok()
                        .contains("239.1.1.1"));
        assertThat(lab("why", "H2", "239.1.1.1").ok()).contains("H2 has joined 239.1.1.1");
        shell("H1", "head -c 1472 /dev/zero | socat - UDP4-SENDTO:239.1.1.1:7000,ip-multicast-ttl=9")
                .ok();
        assertThat(Outcome.of(receiver).ok().strip()).isEqualTo("1472");

        // R2 has two links to serve, so it makes copies of the frame in its receive buffer.
        lab("join", "H2", "239.2.2.2").ok();
        lab("join", "H3", "239.2.2.2").ok();
        Delivery delivery = Json.read(
                lab("send", "H1", "239.2.2.2", "--count", 50, "--json").ok(), Delivery.class);
        assertThat(delivery.hosts()).containsExactly(new Delivery.Host("H2", 50, 0), new Delivery.Host("H3", 50, 0));
        assertThat(lab("tree", "239.2.2.2").ok()).containsPattern("R3 -> H3 +10.200.4.0/24 +50 ");
        assertThat(lab(
                                "exec",
                                "R3",
                                "--",
                                "router",
                                "-c",
                                "show ip mroute",
                                "-c",
                                "show ip igmp groups",
                                "-c",
                                "show ip pim neighbor")
                        .ok())
                .containsPattern("\\* +239.2.2.2 +eth0 +10.200.3.1 +eth1 \\(member\\)")
                .containsPattern("eth1 +239.2.2.2 +any +2 +10.200.4.2")
                .containsPattern("eth0 +10.200.3.1 +1 ");

        lab("leave", "H3", "239.2.2.2").ok();
        assertThat(lab("exec", "R3", "--", "router", "show", "ip", "igmp", "groups")
                        .ok())
                .startsWith("No group has a member");
        Outcome again = lab("leave", "H3", "239.2.2.2");
        assertThat(again.exitCode()).isEqualTo(Failure.BAD_INPUT);
        assertThat(again.err()).contains("H3 cannot leave 239.2.2.2");
    }
}
