package hoplab.router;

import static hoplab.router.RouterFixture.A;
import static hoplab.router.RouterFixture.B;
import static hoplab.router.RouterFixture.ETH0;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.rip.RipSettings;
import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import hoplab.testing.Pcap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Wireshark's dissectors judge every kind of frame that the router writes. */
class TsharkTest {
    @Test
    void everyFrameDecodesWithGoodChecksumsAndNoComplaint(@TempDir Path folder) throws IOException {
        Needs.program("tshark");
        RouterFixture fixture = new RouterFixture(RouterFixture.config(RipSettings.DEFAULTS));
        fixture.frame(0, Wire.arp(1, A, Wire.mac(A), ETH0));
        fixture.hear(
                B,
                IntStream.range(0, 25)
                        .mapToObj(i -> Wire.entry("172.20." + i + ".0/24", 3))
                        .toArray(byte[][]::new));
        fixture.rip(A, 520, Wire.wholeTableRequest());
        fixture.packet(Wire.icmp(A, ETH0, 8, 64, new byte[33]));
        for (String destination : List.of("172.31.0.1", "10.0.2.99", ETH0)) {
            fixture.packet(Wire.udp(A, 40_000, destination, 9, 64, new byte[7]));
        }
        fixture.packet(Wire.udp(A, 40_000, B, 9, 1, new byte[7]));
        fixture.pass(3_000);
        Path capture = folder.resolve("sent.pcap");
        Pcap.write(capture, fixture.sent.stream().map(frame -> frame.raw()).toList());

        String complaints = "_ws.malformed || _ws.expert.severity >= warning || (ip && ip.checksum.status != 1)"
                + " || (rip && udp.checksum.status != 1) || (icmp && icmp.checksum.status != 1) || !(arp || rip || icmp)";
        assertThat(fields(capture, complaints, "frame.number", "_ws.expert.message"))
                .isEmpty();
        assertThat(fields(capture, "icmp", "icmp.type", "icmp.code"))
                .containsExactly("0 0", "3 0", "3 3", "11 0", "3 1");
        assertThat(fields(capture, "arp", "arp.opcode", "arp.dst.proto_ipv4"))
                .containsOnly("2 10.0.1.2", "1 10.0.2.99");
        assertThat(fields(
                                capture,
                                "rip && ip.dst == " + A,
                                "rip.version",
                                "rip.command",
                                "rip.ip",
                                "rip.netmask",
                                "rip.metric")
                        .getLast())
                .isEqualTo("2 2 172.20.24.0 255.255.255.0 4");
    }

    static List<String> fields(Path capture, String filter, String... fields) {
        List<String> command = new ArrayList<>(List.of(
                "tshark",
                "-n",
                "-r",
                capture.toString(),
                "-o",
                "ip.check_checksum:TRUE",
                "-o",
                "udp.check_checksum:TRUE",
                "-Y",
                filter,
                "-T",
                "fields",
                "-E",
                "separator=/s"));
        Stream.of(fields).forEach(field -> command.addAll(List.of("-e", field)));
        return Outcome.of(new ProcessBuilder(command)).ok().lines().toList();
    }
}
