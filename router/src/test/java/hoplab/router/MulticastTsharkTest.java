package hoplab.router;

import static hoplab.router.MulticastFixture.DOWN;
import static hoplab.router.MulticastFixture.G;
import static hoplab.router.MulticastFixture.HOST;
import static hoplab.router.MulticastFixture.RP;
import static hoplab.router.MulticastFixture.S;
import static hoplab.router.MulticastFixture.UP;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.igmp.GroupRecord;
import hoplab.router.igmp.IgmpCodec;
import hoplab.router.igmp.IgmpHost;
import hoplab.router.igmp.IgmpMessage;
import hoplab.router.pim.Pim;
import hoplab.router.pim.PimMessage;
import hoplab.router.pim.PimMode;
import hoplab.router.timer.Timers;
import hoplab.testing.Needs;
import hoplab.testing.Pcap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Wireshark's dissectors judge every kind of PIM and IGMP message that Hoplab writes. */
class MulticastTsharkTest {
    @Test
    void everyMessageDecodesWithAGoodChecksumAndNoComplaint(@TempDir Path folder) throws IOException {
        Needs.program("tshark");
        Path capture = folder.resolve("sent.pcap");
        Pcap.write(
                capture,
                Stream.of(dense(), sparse(), hostMessages())
                        .flatMap(List::stream)
                        .toList());

        String complaints = "_ws.malformed || _ws.expert.severity >= warning || (ip && ip.checksum.status != 1)"
                + " || (pim && pim.cksum.status != 1) || (igmp && igmp.checksum.status != 1)";
        assertThat(TsharkTest.fields(capture, complaints, "frame.number", "_ws.expert.message"))
                .isEmpty();
        assertThat(TsharkTest.fields(capture, "pim", "pim.type")).containsOnly("0", "1", "2", "3", "5", "6", "7", "9");
        assertThat(TsharkTest.fields(capture, "igmp", "igmp.type", "igmp.version"))
                .containsOnly("0x11 3", "0x11 2", "0x22 3", "0x16 2", "0x17 2");
        assertThat(TsharkTest.fields(
                        capture, "pim.type == 0", "pim.holdtime", "pim.dr_priority", "pim.override_interval"))
                .containsOnly("105 1 2500");
        assertThat(TsharkTest.fields(capture, "pim.type == 5", "pim.source", "pim.metric_pref", "pim.metric"))
                .containsExactly(S + " 1 5");
        assertThat(TsharkTest.fields(
                        capture, "pim.type == 9", "pim.originator", "pim.ttl", "pim.interval", "pim.mask_len"))
                .containsOnly("10.0.3.1 9 60 32,24");
        assertThat(TsharkTest.fields(
                        capture, "igmp.type == 0x11 && igmp.num_src > 0", "igmp.maddr", "igmp.saddr", "igmp.max_resp"))
                .containsOnly("232.1.1.1 " + S + " 10");
    }

    private static List<byte[]> dense() {
        MulticastFixture lab = new MulticastFixture(PimMode.DENSE).greetedBy(UP);
        lab.wire.reconfigure(0, link -> Pim.with(link, Pim.settings(link).withIgmp(true, 2, 125)));
        lab.data(UP);
        lab.pim(DOWN, new PimMessage.Hello(PimMessage.FOREVER, 1L, 1, null, 60));
        lab.unicast(
                DOWN,
                DOWN,
                MulticastFixture.joinPrune(
                        PimMessage.Kind.GRAFT,
                        "10.0.2.1",
                        List.of(MulticastFixture.tree(PimMessage.Tree.DENSE)),
                        List.of()));
        lab.data(DOWN);
        lab.data(HOST, lab.packet(HOST, G, 9));
        lab.wire.pass(60_000);
        return lab.wire.sent.stream().map(Sent::raw).toList();
    }

    private static List<byte[]> sparse() {
        MulticastFixture lab = new MulticastFixture(PimMode.SPARSE, RP, DOWN).greetedBy(UP, DOWN);
        lab.report(GroupRecord.Type.TO_EXCLUDE, G);
        lab.report(GroupRecord.Type.ALLOW, "232.1.1.1", S);
        lab.report(GroupRecord.Type.BLOCK, "232.1.1.1", S);
        lab.data(UP);
        lab.data(DOWN);
        lab.data(HOST, lab.packet(HOST, G, 9));
        lab.unicast(UP, UP, new PimMessage.Register(false, 0, 0, ByteBuffer.wrap(lab.packet(S, G, 9))));
        lab.unicast(UP, RP, new PimMessage.RegisterStop(Wire.ip(HOST), Wire.ip(G)));
        lab.wire.pass(90_000);
        return lab.wire.sent.stream().map(Sent::raw).toList();
    }

    private static List<byte[]> hostMessages() {
        List<byte[]> frames = new ArrayList<>();
        IgmpHost host = new IgmpHost(
                new Timers(),
                new SplittableRandom(1),
                message -> frames.add(Wire.ethernet(
                        0x01005e000016L,
                        Wire.mac(HOST),
                        0x0800,
                        Wire.ipv4(
                                HOST,
                                Wire.dotted(message.destination()),
                                2,
                                1,
                                MulticastFixture.bytes(IgmpCodec.write(message))))));
        host.join(Wire.ip("232.1.1.1"), Wire.ip(S));
        host.receive(new IgmpMessage.Query(2, 0, 10_000, false, 0, 0, List.of()));
        host.join(Wire.ip(G), IgmpHost.ANY_SOURCE);
        host.leave(Wire.ip(G), IgmpHost.ANY_SOURCE);
        return frames;
    }
}
