package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.plan.Lab;
import hoplab.node.api.Json;
import hoplab.node.api.PacketDecoder;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.Router;
import hoplab.router.igmp.GroupRecord;
import hoplab.router.igmp.IgmpCodec;
import hoplab.router.igmp.IgmpMessage;
import hoplab.router.ip.Frame;
import hoplab.router.ip.IpPacket;
import hoplab.router.pim.AssertMetric;
import hoplab.router.pim.Pim;
import hoplab.router.pim.PimMessage;
import hoplab.router.pim.PimWriter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The fuzz target for multicast: any bytes as a PIM or an IGMP message, in both modes, from a neighbour. */
final class PimFuzzing {
    private static final List<Lab> LABS = Stream.of("dense", "{rp: A}", "{rp: B}")
            .map(settings -> Labs.parse("multicast: " + settings
                    + "\nrouters: {A: [10.0.0.1/24, 10.1.0.1/24], B: [10.0.0.2/24, 10.2.0.2/24]}"))
            .toList();
    private static final int ROUTER = 0x0a000001;
    private static final int NEIGHBOUR = 0x0a000002;
    private static final int GROUP = 0xef010101;

    private PimFuzzing() {}

    static List<byte[]> seeds() {
        List<PimMessage> messages = new ArrayList<>(List.of(
                new PimMessage.Hello(105, 1L, 7, new PimMessage.PruneDelay(500, 2_500), 60),
                new PimMessage.Register(false, 0, 0, IpPacket.empty(0x0a020009, GROUP, 17)),
                new PimMessage.RegisterStop(0x0a010009, GROUP)));
        List<PimMessage.Source> sources = new ArrayList<>();
        for (int address : List.of(ROUTER, 0x0a010009, 0x0a020009)) {
            AssertMetric metric = new AssertMetric(address == ROUTER, 0, 0, 0);
            messages.add(new PimMessage.Assert(address, GROUP, metric));
            messages.add(new PimMessage.StateRefresh(address, GROUP, NEIGHBOUR, metric, 24, 9, true, 60));
            Stream.of(PimMessage.Tree.values()).forEach(tree -> sources.add(new PimMessage.Source(address, tree)));
        }
        for (PimMessage.Kind kind : PimMessage.Kind.values()) {
            messages.add(new PimMessage.JoinPrune(
                    kind,
                    ROUTER,
                    210,
                    List.of(new PimMessage.GroupSet(GROUP, sources.subList(2, 6), sources.subList(4, 12)))));
        }
        Stream<IgmpMessage> igmp = Stream.of(
                new IgmpMessage.Query(3, GROUP, 1_000, false, 2, 125, List.of(0x0a020009)),
                new IgmpMessage.OlderReport(2, GROUP),
                new IgmpMessage.Leave(GROUP),
                new IgmpMessage.Report(Stream.of(GroupRecord.Type.values())
                        .map(type -> new GroupRecord(
                                type, GROUP, List.of(0x0a020009 + type.name().length())))
                        .toList()));
        return Stream.concat(messages.stream().map(PimWriter::write), igmp.map(IgmpCodec::write))
                .map(bytes -> ByteBuffer.allocate(bytes.limit()).put(bytes).array())
                .toList();
    }

    /** Whatever one message does is undone once its sender has gone and the longest hold time has passed. */
    static void run(byte[] message) {
        PacketDecoder decoder = ProtocolSupports.named("pim").orElseThrow().decoder();
        assertThat(decoder.lines(ByteBuffer.wrap(message))).isNotEmpty();
        for (Lab lab : LABS) {
            Router router = RouterPair.run(lab, 6, new ArrayList<>());
            LongConsumer sources = now -> {
                router.receive(0, frame(0x0a020009, GROUP, 17, 9, new byte[8]), now);
                router.receive(1, frame(0x0a010009, GROUP, 17, 9, new byte[8]), now);
            };
            router.receive(1, frame(0x0a010009, GROUP, 2, 1, new byte[] {0x16, 0, 0, 0, (byte) 239, 1, 1, 1}), 9);
            sources.accept(9);
            router.receive(0, frame(NEIGHBOUR, PimMessage.ALL_PIM_ROUTERS, Pim.IP_PROTOCOL, 1, message), 10);
            router.receive(0, frame(NEIGHBOUR, ROUTER, Pim.IP_PROTOCOL, 1, message), 10);
            router.receive(0, frame(NEIGHBOUR, GROUP, IpPacket.IGMP, 1, message), 10);
            LongStream.of(11, 3_000, 9_000).forEach(now -> {
                sources.accept(now);
                router.advance(now);
                assertThat(router.nextWakeMillis()).isGreaterThan(now);
            });
            Json.compact(router.state(9_000));
            router.setLinkUp(0, false, 9_000);
            LongStream.of(300_000, 600_000, 900_000).forEach(router::advance);
            assertThat(Pim.state(router.state(900_000)).routes()).isEmpty();
        }
    }

    /** With the right checksums, which a fuzzer would hardly guess. */
    private static Frame frame(int from, int to, int protocol, int ttl, byte[] payload) {
        ByteBuffer message = ByteBuffer.wrap(payload.clone());
        if (payload.length >= 4 && protocol != 17) {
            message.putChar(2, '\0').putChar(2, (char) IpPacket.checksum(message, payload.length));
        }
        ByteBuffer frame = ByteBuffer.allocate(34 + payload.length)
                .putShort((short) 0x0200)
                .putInt(ROUTER)
                .putShort((short) 0x0200)
                .putInt(NEIGHBOUR)
                .putShort((short) 0x0800)
                .putInt(0x45000000 | (20 + payload.length))
                .putInt(0)
                .putInt(ttl << 24 | protocol << 16)
                .putInt(from)
                .putInt(to)
                .put(message);
        return Frame.wrap(Fuzzing.withChecksums(
                frame.put(0, (byte) (to == ROUTER ? 2 : 1)).array()));
    }
}
