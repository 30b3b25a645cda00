package hoplab.node.linux;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.protocol.ControlTraffic;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the filters in a small BPF machine, since the kernel takes them only from root. */
class LaneTest {
    private static final List<ControlTraffic> TRAFFIC = List.of(
            ControlTraffic.udp(520),
            new ControlTraffic(89, 0),
            new ControlTraffic(103, 0, true),
            new ControlTraffic(6, 179));

    @ParameterizedTest
    @CsvSource({
        "17, 9, 520, 0, CONTROL",
        "17, 520, 9, 0, DATA",
        "17, 9, 520, 8, DATA",
        "17, 9, 179, 0, DATA",
        "89, 0, 0, 0, CONTROL",
        "89, 0, 0, 8, CONTROL",
        "6, 9, 179, 0, CONTROL",
        "6, 179, 9, 0, CONTROL",
        "6, 9, 520, 0, DATA",
        "1, 179, 520, 0, DATA"
    })
    void eachPacketGoesToExactlyOneSocket(byte protocol, short from, short to, short fragmentOffset, Lane expected) {
        // The IP header has one word of options.
        ByteBuffer frame = ByteBuffer.allocate(64)
                .putShort(12, (short) 0x0800)
                .put(14, (byte) 0x46)
                .putShort(20, fragmentOffset)
                .put(23, protocol)
                .putShort(38, from)
                .putShort(40, to);

        assertThat(takers(frame)).containsExactly(expected);
    }

    @Test
    void arpIsControlMulticastDataIsNotAndIpv6IsNobodys() {
        assertThat(takers(ByteBuffer.allocate(64).putShort(12, (short) 0x0806))).containsExactly(Lane.CONTROL);
        assertThat(takers(ByteBuffer.allocate(64).put(0, (byte) 1).putShort(12, (short) 0x0800)))
                .containsExactly(Lane.DATA);
        assertThat(takers(ByteBuffer.allocate(64).putShort(12, (short) 0x86dd))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, CONTROL", "2, DATA", "64, DATA"})
    void aProtocolThatAlsoCarriesDataIsControlOnlyForOneHop(byte ttl, Lane expected) {
        assertThat(takers(ByteBuffer.allocate(64)
                        .putShort(12, (short) 0x0800)
                        .put(22, ttl)
                        .put(23, (byte) 103)))
                .containsExactly(expected);
    }

    private static Stream<Lane> takers(ByteBuffer frame) {
        return Stream.of(Lane.CONTROL, Lane.DATA).filter(lane -> accepts(lane.sorter(TRAFFIC), frame));
    }

    private static boolean accepts(int[][] program, ByteBuffer frame) {
        for (int at = 0, a = 0, x = 0; ; at++) {
            int[] step = program[at];
            switch (step[0]) {
                case 0x28 -> a = frame.getChar(step[3]);
                case 0x30 -> a = frame.get(step[3]) & 0xff;
                case 0x48 -> a = frame.getChar(x + step[3]);
                case 0xb1 -> x = 4 * (frame.get(step[3]) & 0xf);
                case 0x15 -> at += step[a == step[3] ? 1 : 2];
                case 0x45 -> at += step[(a & step[3]) != 0 ? 1 : 2];
                case 0x06 -> {
                    return step[3] != 0;
                }
                default -> throw new AssertionError("opcode " + step[0]);
            }
        }
    }
}
