package hoplab.router;

import static hoplab.router.RouterFixture.A;
import static hoplab.router.RouterFixture.B;
import static hoplab.router.RouterFixture.ETH0;
import static hoplab.router.RouterFixture.FAR;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

/** Damaged input changes nothing that it should not, and crashes nothing. */
class BadFramesTest {
    private static final List<byte[]> PACKETS = List.of(
            Wire.udp(
                    A, 520, Wire.RIP_GROUP, 520, 1, Wire.rip(2, 2, Wire.entry(FAR, 1), Wire.entry("172.21.0.0/16", 1))),
            Wire.udp(A, 520, ETH0, 520, 1, Wire.wholeTableRequest()),
            Wire.icmp(A, ETH0, 8, 9, new byte[9]),
            Wire.icmp(A, "172.31.0.1", 8, 9, new byte[9]),
            Wire.udp(A, 9, B, 9, 1, new byte[9]));

    /** RFC 1812 5.2.2. */
    @Test
    void everyTruncationOfAGoodFrameIsCountedAndHasNoEffect() {
        List<byte[]> frames =
                new ArrayList<>(PACKETS.stream().map(BadFramesTest::framed).toList());
        frames.add(Wire.arp(1, "10.0.1.9", Wire.mac("10.0.1.9"), ETH0));
        for (byte[] frame : frames) {
            RouterFixture fixture = RouterFixture.started();
            for (int length = 0; length < frame.length; length++) {
                fixture.frame(0, Arrays.copyOf(frame, length));
            }
            assertNoEffect(fixture, frame.length);
        }
    }

    @Property(seed = "1", tries = 500)
    void randomBytesBehindAGoodEthernetHeaderHaveNoEffect(@ForAll @Size(max = 200) byte[] noise, @ForAll boolean arp) {
        RouterFixture fixture = RouterFixture.started();
        fixture.frame(0, Wire.ethernet(Wire.mac(ETH0), Wire.mac(A), arp ? 0x0806 : 0x0800, noise));
        assertNoEffect(fixture, 1);
    }

    /** The checksums are mended, so that the damage reaches every parser. */
    @Property(seed = "2", tries = 200)
    void mutatedPacketsLeaveASoundTableAndSoundOutput(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RouterFixture fixture = RouterFixture.started();
        for (int round = 0; round < 200; round++) {
            byte[] original = PACKETS.get(random.nextInt(PACKETS.size()));
            byte[] packet = Arrays.copyOf(original, original.length + 60);
            for (int flips = random.nextInt(1, 4); flips > 0; flips--) {
                packet[random.nextInt(original.length)] =
                        (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(32));
            }
            if (packet[9] == Wire.UDP) {
                Arrays.fill(packet, 26, 28, (byte) 0);
            }
            int length = Math.clamp(ByteBuffer.wrap(packet).getShort(2), 20, packet.length);
            if (packet[9] == Wire.ICMP && length >= 24) {
                ByteBuffer.wrap(packet).putShort(22, (short) 0);
                ByteBuffer.wrap(packet).putShort(22, (short) Wire.checksum(packet, 20, length - 20, 0));
            }
            Wire.resealed(packet);
            fixture.packet(
                    Arrays.copyOf(packet, Math.clamp(ByteBuffer.wrap(packet).getShort(2), 20, packet.length)));
            assertThat(fixture.route("10.0.1.0/24")).isEqualTo("1 connected");
            assertThat(fixture.state().routes()).allMatch(route -> route.metric() >= 1 && route.metric() < 16);
            fixture.pass(random.nextInt(2_000));
        }
        assertThat(fixture.sent).allMatch(frame -> frame.isArp() || frame.hasRightIpChecksum());
    }

    private static byte[] framed(byte[] packet) {
        return Wire.ethernet(Wire.mac(ETH0), Wire.mac(A), 0x0800, packet);
    }

    private static void assertNoEffect(RouterFixture fixture, int frames) {
        assertThat(fixture.changes).isEmpty();
        assertThat(fixture.sent).isEmpty();
        assertThat(fixture.state().arp()).hasSize(3);
        assertThat(fixture.drops).hasSize(frames);
    }
}
