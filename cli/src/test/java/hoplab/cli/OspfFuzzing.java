package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.plan.Lab;
import hoplab.node.api.Json;
import hoplab.node.api.PacketDecoder;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.ProtocolValues;
import hoplab.router.Router;
import hoplab.router.ip.Frame;
import hoplab.router.net.Ipv4Address;
import hoplab.router.ospf.Lsa;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfPacket;
import hoplab.router.ospf.PacketView;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** The fuzz target for OSPF: any bytes as a packet from a neighbour that is Full. */
final class OspfFuzzing {
    private static final Lab LAB = Labs.parse("""
            ospf: {redistribute: static, areas: {1: {type: nssa}}}
            routers:
              A: [10.0.0.1/24, {address: 10.1.0.1/24, ospf: {area: 1}}]
              B: {interfaces: [10.0.0.2/24, {address: 10.2.0.2/24, ospf: {area: 2}}], static: [{prefix: 9.0.0.0/8, via: discard}]}
            """);

    private static final int OSPF_OFFSET = 34;

    private OspfFuzzing() {}

    /** All that B sends to A at the start. */
    static List<byte[]> seeds() {
        List<byte[]> frames = new ArrayList<>();
        start(frames);
        return frames.stream()
                .map(frame -> Arrays.copyOfRange(frame, OSPF_OFFSET, frame.length))
                .toList();
    }

    /** Whatever one packet does, it is undone once its LSAs have grown old. */
    static void run(byte[] packet) {
        PacketDecoder decoder = ProtocolSupports.named("ospf").orElseThrow().decoder();
        decoder.lines(ByteBuffer.wrap(packet));
        decoder.fields(ByteBuffer.wrap(decoder.withoutSecrets(ByteBuffer.wrap(packet))), ProtocolValues.NONE);
        List<byte[]> frames = new ArrayList<>();
        Router router = start(frames);
        ByteBuffer frame = ByteBuffer.allocate(OSPF_OFFSET + packet.length)
                .put(frames.getFirst(), 0, OSPF_OFFSET)
                .put(withChecksums(packet))
                .putChar(16, (char) (20 + packet.length));
        router.receive(0, Frame.wrap(Fuzzing.withChecksums(frame.array())), 100);
        LongStream.of(100, 101, 200, 3_000, 6_000).forEach(router::advance);
        Json.compact(router.state(6_000));
        LongStream.of(50_000, 53_000, 56_000, 4_000_000, 4_000_001).forEach(router::advance);

        assertThat(router.state(4_000_001).routes()).hasSize(2);
        assertThat(Ospf.state(router.state(4_000_001)).database())
                .map(entry -> new Ipv4Address(entry.lsa().router()))
                .containsOnly(Ipv4Address.parse("10.1.0.1"));
    }

    /** A fuzzer would hardly guess them. */
    private static byte[] withChecksums(byte[] packet) {
        ByteBuffer bytes = ByteBuffer.wrap(packet.clone());
        PacketView view = new PacketView(bytes);
        if (view.hasHeader() && view.parse(0) instanceof OspfPacket.Update(List<Lsa> lsas)) {
            int at = PacketView.HEADER_BYTES + 4;
            for (Lsa lsa : lsas) {
                byte[] body = Arrays.copyOfRange(packet, at + Lsa.HEADER_BYTES, at + lsa.length());
                bytes.putChar(at + 16, (char)
                        Lsa.of(lsa.type(), lsa.options(), lsa.id(), lsa.router(), lsa.sequence(), body, 0)
                                .checksum());
                at += lsa.length();
            }
        }
        return view.hasHeader()
                ? bytes.putChar(12, (char) 0)
                        .putChar(12, (char) view.checksum())
                        .array()
                : packet;
    }

    /** Returns A, and adds the frames that it has had from B. */
    private static Router start(List<byte[]> heard) {
        Router router = RouterPair.run(LAB, 60, heard);
        assertThat(router.state(60).routes()).hasSize(4);
        return router;
    }
}
