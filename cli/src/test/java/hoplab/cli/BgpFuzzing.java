package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.plan.Lab;
import hoplab.node.api.Json;
import hoplab.node.api.PacketDecoder;
import hoplab.node.bgp.BgpDecoder;
import hoplab.router.ProtocolValues;
import hoplab.router.Router;
import hoplab.router.RouterState;
import hoplab.router.bgp.Bgp;
import hoplab.router.ip.Frame;
import hoplab.router.ip.Offload;
import hoplab.router.net.Prefix;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** The fuzz target for BGP: any bytes as TCP segments from a neighbour that is Established. */
final class BgpFuzzing {
    private static final Lab LAB = Labs.parse("""
        routers:
          A:
            as: 1
            interfaces: [10.0.0.1/24]
            bgp: {aggregates: [{prefix: 8.0.0.0/6, as-set: true}], import: [{match: {as-path: "_[0-9]+_2$"}, set: {prepend: 2}}]}
          B:
            as: 4200000000
            interfaces: [10.0.0.2/24]
            bgp:
              networks: [9.1.0.0/16, 9.2.3.4/32]
              aggregates: [9.0.0.0/8]
              neighbours: {A: {role: peer, export: [{set: {community: "1:2", prepend: [3, 2]}}]}}
        """);
    private static final int TCP_OFFSET = 34;

    private BgpFuzzing() {}

    /** Each segment that B sends to A at the start. */
    static List<byte[]> seeds() {
        List<byte[]> frames = new ArrayList<>();
        start(frames);
        return frames.stream()
                .map(frame -> Arrays.copyOfRange(frame, TCP_OFFSET, frame.length))
                .toList();
    }

    /** The bytes arrive as a segment of their own, and what follows their header as the next part of the stream. */
    static void run(byte[] segment) {
        byte[] data = Arrays.copyOfRange(segment, Math.min(20, segment.length), segment.length);
        PacketDecoder decoder = new BgpDecoder();
        decoder.lines(ByteBuffer.wrap(data));
        decoder.fields(ByteBuffer.wrap(data), ProtocolValues.NONE);
        List<byte[]> frames = new ArrayList<>();
        Router router = start(frames);
        byte[] last = frames.getLast();
        ByteBuffer next =
                ByteBuffer.allocate(20 + data.length).put(last, TCP_OFFSET, 20).put(data);
        next.putInt(4, next.getInt(4) + last.length - TCP_OFFSET - 20);
        for (byte[] bytes : List.of(next.array(), segment)) {
            Frame frame = Frame.wrap(Fuzzing.withChecksums(ByteBuffer.allocate(TCP_OFFSET + bytes.length)
                    .put(last, 0, TCP_OFFSET)
                    .put(bytes)
                    .putChar(16, (char) (20 + bytes.length))
                    .array()));
            frame.reset(frame.length(), Offload.CHECKSUM_PENDING);
            router.receive(0, frame, 100);
            LongStream.of(100, 101, 102).forEach(router::advance);
        }
        RouterState state = Json.read(Json.compact(router.state(102)), RouterState.class);
        assertThat(state.routes())
                .filteredOn(route -> route.type().is(Bgp.EXTERNAL))
                .allMatch(route -> !route.asPath().contains(1)
                        && Prefix.parse("10.0.0.0/24").contains(route.nextHop()));
        LongStream.of(70_000, 200_000, 500_000, 500_001).forEach(router::advance);
        assertThat(router.state(500_001).routes())
                .as("once the neighbour has fallen silent")
                .hasSize(1);
    }

    /** Returns A, and adds the segments that it has had from B. */
    private static Router start(List<byte[]> heard) {
        Router router = RouterPair.run(LAB, 30, heard);
        heard.removeIf(frame -> frame[12] != 8 || frame[13] != 0);
        assertThat(router.state(30).routes()).hasSize(5);
        return router;
    }
}
