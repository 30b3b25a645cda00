package hoplab.router;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.igmp.IgmpCodec;
import hoplab.router.igmp.IgmpMessage;
import hoplab.router.ip.FrameText;
import hoplab.router.net.Groups;
import hoplab.router.net.Ipv4Address;
import hoplab.router.pim.Pim;
import hoplab.router.pim.PimMessage;
import hoplab.router.pim.PimMode;
import hoplab.router.pim.PimOptions;
import hoplab.router.pim.PimReader;
import hoplab.router.pim.PimSettings;
import hoplab.router.pim.PimWriter;
import hoplab.testing.Needs;
import hoplab.testing.Pcap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other routers' messages, from the tcpdump project's captures. */
class MulticastCapturesTest {
    @ParameterizedTest
    @CsvSource({"IGMP_V2, 18", "igmpv3-queries, 6"})
    void eachIgmpMessageIsWrittenAgainByteForByte(String name, int count) throws IOException {
        assertThat(payloads(name, 2))
                .hasSize(count)
                .allSatisfy(message ->
                        assertThat(IgmpCodec.write(IgmpCodec.read(message))).isEqualTo(message));
    }

    @Test
    void longResponseTimesAreFloats() throws IOException {
        assertThat(payloads("igmpv3-queries", 2))
                .map(message -> ((IgmpMessage.Query) IgmpCodec.read(message)).responseMillis())
                .containsExactly(10_000L, 3_072_000L, 3_072_000L, 1_000L, 1_000L, 1_000L);
    }

    /** A Hello's options may stand in any order. */
    @ParameterizedTest
    @ValueSource(strings = {"PIM-DM_pruning", "PIM-SM_join_prune", "PIM_register_register-stop"})
    void eachPimMessageIsWrittenAgainByteForByte(String name) throws IOException {
        assertThat(payloads(name, 103)).isNotEmpty().allSatisfy(bytes -> {
            PimMessage message = PimReader.read(bytes, 0);
            assertThat(PimReader.hasRightChecksum(bytes)).isTrue();
            if (message instanceof PimMessage.Hello hello) {
                assertThat(List.of(hello.holdSeconds(), hello.priority())).containsExactly(105, 1L);
            } else {
                assertThat(PimWriter.write(message)).isEqualTo(bytes);
            }
        });
    }

    @Test
    void theRouterLearnsTheGroupsOfRealHosts() throws IOException {
        RouterFixture router = router("192.168.1.2/16", PimMode.DENSE, "9.9.9.9", "192.168.1.1");
        for (byte[] frame : frames("IGMP_V2")) {
            router.frame(0, frame);
            router.pass(1_000);
        }
        assertThat(Pim.state(router.state()).interfaces().getFirst().groups())
                .map(group -> group.group().toString())
                .containsExactly("225.1.1.5", "225.10.10.10", "239.255.255.250");
    }

    @Test
    void inThePlaceOfADenseRouterItSendsTheSamePrune() throws IOException {
        RouterFixture router = router("10.0.0.2/24", PimMode.DENSE, "9.9.9.9", "10.0.0.1");
        frames("PIM-DM_pruning").subList(0, 3).forEach(frame -> router.frame(0, frame));
        assertThat(FrameText.ipPayload(router.sent.getLast().raw(), 103))
                .isEqualTo(FrameText.ipPayload(frames("PIM-DM_pruning").get(3), 103));
    }

    @Test
    void inThePlaceOfASparseRouterItFollowsTheJoinsAndThePrune() throws IOException {
        RouterFixture router = router("10.0.0.13/24", PimMode.SPARSE, "1.1.1.1", "10.0.0.99");
        List<Integer> entries = new ArrayList<>();
        for (byte[] frame : frames("PIM-SM_join_prune")) {
            router.frame(0, frame);
            int now = Pim.state(router.state()).routes().size();
            if (entries.isEmpty() || entries.getLast() != now) {
                entries.add(now);
            }
        }
        assertThat(entries).containsExactly(0, 1, 0);
    }

    @Test
    void inThePlaceOfARendezvousPointItSendsTheSameRegisterStop() throws IOException {
        RouterFixture router = router("192.168.1.254/16", PimMode.SPARSE, "192.168.1.254", "192.168.1.1");
        router.frame(0, Wire.arp(1, "192.168.0.6", Wire.mac("192.168.0.6"), "192.168.1.254"));
        byte[] register = frames("PIM_register_register-stop").getFirst();
        router.frame(
                0,
                Wire.ethernet(
                        Wire.mac("192.168.1.254"),
                        Wire.mac("192.168.0.6"),
                        0x0800,
                        Arrays.copyOfRange(register, 14, register.length)));
        assertThat(FrameText.ipPayload(router.sent.getLast().raw(), 103))
                .isEqualTo(payloads("PIM_register_register-stop", 103).getLast());
    }

    private static RouterFixture router(String address, PimMode mode, String rp, String gateway) {
        return new RouterFixture(new RouterConfig(
                List.of(Pim.with(RouterFixture.port("eth0", address, 1, null), PimSettings.DEFAULTS.withMode(mode))),
                List.of(RouterFixture.staticRoute("0.0.0.0/0", gateway, 1)),
                Pim.withOptions(
                        ProtocolValues.NONE,
                        PimOptions.DEFAULTS.withRendezvous(
                                List.of(new PimOptions.Rendezvous(Ipv4Address.parse(rp), Groups.ALL))))));
    }

    private static List<byte[]> frames(String name) throws IOException {
        return Pcap.read(Needs.outsideFile("captures/bgp-igmp-pim/" + name + ".pcap"));
    }

    private static List<ByteBuffer> payloads(String name, int protocol) throws IOException {
        return frames(name).stream()
                .map(frame -> FrameText.ipPayload(frame, protocol))
                .filter(Objects::nonNull)
                .toList();
    }
}
