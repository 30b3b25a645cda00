package hoplab.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.Labs;
import hoplab.cli.capture.FrameHeaders;
import hoplab.cli.capture.PcapFile;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Lab;
import hoplab.cli.sim.SimLab;
import hoplab.node.api.CapturedFrame;
import hoplab.router.net.Ipv4Address;
import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PacketFieldsTest {
    private static final Map<String, String> TSHARK = Map.ofEntries(
            Map.entry("Ethernet Destination", "eth.dst"),
            Map.entry("Ethernet Source", "eth.src"),
            Map.entry("ARP Sender MAC", "arp.src.hw_mac"),
            Map.entry("ARP Sender address", "arp.src.proto_ipv4"),
            Map.entry("ARP Target address", "arp.dst.proto_ipv4"),
            Map.entry("IPv4 Header length", "ip.hdr_len"),
            Map.entry("IPv4 Total length", "ip.len"),
            Map.entry("IPv4 TTL", "ip.ttl"),
            Map.entry("IPv4 Protocol", "ip.proto"),
            Map.entry("IPv4 Checksum", "ip.checksum"),
            Map.entry("IPv4 Source", "ip.src"),
            Map.entry("IPv4 Destination", "ip.dst"),
            Map.entry("ICMP Type", "icmp.type"),
            Map.entry("ICMP Sequence", "icmp.seq"),
            Map.entry("UDP Source port", "udp.srcport"),
            Map.entry("UDP Length", "udp.length"),
            Map.entry("TCP Destination port", "tcp.dstport"),
            Map.entry("TCP Sequence", "tcp.seq_raw"),
            Map.entry("TCP Header length", "tcp.hdr_len"),
            Map.entry("TCP Window", "tcp.window_size_value"));

    private final List<CapturedFrame> frames = framesOfALab();

    @Test
    void theHeadersAreWhatTsharkReads(@TempDir Path folder) {
        Needs.program("tshark");
        Path file = folder.resolve("all.pcapng");
        new PcapFile(file, "lan").append(frames);
        List<String> names = List.copyOf(TSHARK.keySet());
        List<String> command =
                new ArrayList<>(List.of("tshark", "-n", "-r", file.toString(), "-T", "fields", "-E", "occurrence=f"));
        names.forEach(name -> command.addAll(List.of("-e", TSHARK.get(name))));
        Set<String> seen = new HashSet<>();
        List<String> ours = new ArrayList<>();
        for (CapturedFrame frame : frames) {
            Map<String, String> fields = Message.of(frame, 0).headerFields().stream()
                    .collect(Collectors.toMap(field -> field.header() + " " + field.name(), FrameHeaders.Field::value));
            seen.addAll(fields.keySet());
            ours.add(names.stream().map(name -> fields.getOrDefault(name, "")).collect(Collectors.joining("\t")));
        }
        assertThat(seen).containsAll(names);
        assertThat(ours)
                .isEqualTo(Outcome.of(new ProcessBuilder(command)).ok().lines().toList());
    }

    @Test
    void aFrameThatIsCutShortOrDamagedGivesNoMoreThanItsHeaders() {
        Random random = new Random(1);
        for (CapturedFrame frame : frames) {
            for (int length = 0; length <= frame.bytes().length; length++) {
                byte[] bytes = Arrays.copyOf(frame.bytes(), length);
                if (length > 0 && random.nextBoolean()) {
                    bytes[random.nextInt(length)] = (byte) random.nextInt();
                }
                byte[] headers = FrameHeaders.of(bytes);
                assertThat(new String(headers, UTF_8)).doesNotContain("sesame");
                assertThat(FrameHeaders.fields(headers).isEmpty()).isEqualTo(length < 14);
            }
        }
    }

    private static List<CapturedFrame> framesOfALab() {
        Lab lab = Labs.parse("""
                rip: {auth: {type: plain, key: open-sesame}}
                routers:
                  A: {as: 1, interfaces: [10.0.0.1/24]}
                  B: {as: 2, interfaces: [10.0.0.2/24]}
                  C: [10.0.0.3/24]
                  D: [10.0.0.4/24]
                """).withRecording();
        SimLab running = new SimLab(lab, 1, null, Terminal.silent(), new Interruption());
        running.awaitSettled(Duration.ofMinutes(1));
        running.probe("A", Ipv4Address.parse("10.0.0.2"), 64);
        return running.captureAll(true).poll();
    }
}
