package hoplab.router;

import static hoplab.router.RouterFixture.A;
import static hoplab.router.RouterFixture.B;
import static hoplab.router.RouterFixture.ETH0;
import static hoplab.router.RouterFixture.ETH1;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.ip.DropReason;
import hoplab.router.ip.Frame;
import hoplab.router.net.InterfaceAddress;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FragmentsTest {
    private static final byte[] DATA = new byte[1_400];

    static {
        new SplittableRandom(1).nextBytes(DATA);
    }

    private final RouterFixture fixture = RouterFixture.started(new RouterConfig(
            List.of(
                    RouterFixture.port("eth0", ETH0 + "/24", 1, null),
                    new InterfaceConfig("eth1", InterfaceAddress.parse(ETH1 + "/24"), 1, false, null, 580)),
            List.of(),
            16));

    /** RFC 1812 5.2.6; RFC 791 3.2. */
    @Test
    void aLargePacketIsCutAndItsPendingChecksumFinished() {
        byte[] whole = Wire.udp(A, 7, B, 7, 9, DATA);
        ByteBuffer unfinished = ByteBuffer.wrap(whole.clone());
        unfinished.putShort(
                26, (short) ~Wire.checksum(new byte[0], 0, 0, Wire.pseudoHeader(Wire.ip(A), Wire.ip(B), 1_408)));
        offloaded(unfinished.array(), 0x0006_0014_0000_0001L);
        assertThat(fixture.sent)
                .extracting(FragmentsTest::shape)
                .containsExactly("580 at 0+", "580 at 560+", "308 at 1120");
        assertThat(fixture.sent).allMatch(sent -> sent.hasRightIpChecksum() && sent.ttl() == 8 && sent.offload() == 0);
        assertThat(joined(fixture.sent)).isEqualTo(Arrays.copyOfRange(whole, 20, whole.length));
    }

    /** RFC 791 3.2. */
    @Test
    void aFragmentIsCutAgainInItsPlace() {
        fixture.packet(fragment(Wire.ipv4(A, B, 17, 9, new byte[2_000]), 800, 800, true));
        assertThat(fixture.sent).extracting(FragmentsTest::shape).containsExactly("580 at 800+", "260 at 1360+");
    }

    /** RFC 1812 5.2.7.1; RFC 1191 4. */
    @Test
    void withDontFragmentTheSenderLearnsTheMtuAlsoForSegmentsYetToBeCut() {
        byte[] packet = Wire.ipv4(A, B, 6, 9, new byte[3_000]);
        packet[6] = 0x40;
        packet[32] = 0x50;
        Wire.resealed(packet);
        offloaded(packet, 0);
        offloaded(packet, 0x0010_0014_0000_0101L | 541 << 16);
        assertThat(fixture.icmp()).containsExactly("3/4 from 10.0.1.1 to 10.0.1.2", "3/4 from 10.0.1.1 to 10.0.1.2");
        assertThat(fixture.sent).allMatch(sent -> sent.bytes().getInt(38) == 580);
        fixture.forget();
        offloaded(packet, 0x0010_0014_0000_0101L | 540 << 16);
        assertThat(fixture.sent).extracting(Sent::port).containsExactly(1);
    }

    /** RFC 1812 4.2.2.8. */
    @Test
    void fragmentsForTheRouterAreJoinedInAnyOrderAndALargeReplyIsCut() {
        byte[] data = Arrays.copyOf(DATA, 2_000);
        byte[] ping = Wire.icmp(A, ETH0, 8, 9, data);
        Stream.of(
                        fragment(ping, 1_600, 408, false),
                        fragment(ping, 0, 1_000, true),
                        fragment(ping, 0, 8, true),
                        fragment(ping, 800, 800, true))
                .forEach(fixture::packet);
        assertThat(fixture.sent).extracting(FragmentsTest::shape).containsExactly("1500 at 0+", "548 at 1480");
        assertThat(joined(fixture.sent)).isEqualTo(Arrays.copyOfRange(Wire.icmp(ETH0, A, 0, 9, data), 20, 2_028));
    }

    /** RFC 1122 3.3.2. */
    @Test
    void unfinishedPacketsAreBoundedAndTimeOut() {
        for (int id = 0; id < 33; id++) {
            byte[] ping = Wire.icmp(A, ETH0, 8, 9, DATA);
            ping[5] = (byte) id;
            fixture.packet(fragment(ping, id == 32 ? 0 : 8, 8, true));
        }
        byte[] beyond = fragment(Wire.ipv4(A, ETH0, 17, 9, new byte[65_600]), 65_528, 16, false);
        fixture.packet(beyond);
        assertThat(fixture.drops)
                .containsExactly(DropReason.REASSEMBLY_FULL, DropReason.REASSEMBLY_FULL, DropReason.FRAGMENT);
        fixture.forget().pass(60_000);
        assertThat(fixture.drops).hasSize(31).containsOnly(DropReason.REASSEMBLY_TIMEOUT);
        assertThat(fixture.icmp()).containsExactly("11/1 from 10.0.1.1 to 10.0.1.2");
    }

    private void offloaded(byte[] packet, long offload) {
        Frame frame = Frame.wrap(Wire.ethernet(Wire.mac(ETH0), Wire.mac(A), 0x0800, packet));
        frame.reset(frame.length(), offload);
        fixture.router.receive(0, frame, fixture.now);
    }

    private static byte[] fragment(byte[] whole, int offset, int length, boolean more) {
        return Wire.resealed(ByteBuffer.allocate(20 + length)
                .put(whole, 0, 20)
                .put(whole, 20 + offset, length)
                .putShort(2, (short) (20 + length))
                .putShort(6, (short) ((more ? 0x2000 : 0) | offset / 8))
                .array());
    }

    /** As in "580 at 560+", where + says that more follow. */
    private static String shape(Sent sent) {
        int field = sent.bytes().getShort(20);
        return sent.bytes().getShort(16) + " at " + (field & 0x1fff) * 8 + ((field & 0x2000) == 0 ? "" : "+");
    }

    private static byte[] joined(List<Sent> fragments) {
        ByteArrayOutputStream payload = new ByteArrayOutputStream();
        fragments.forEach(sent -> payload.write(sent.raw(), 34, sent.raw().length - 34));
        return payload.toByteArray();
    }
}
