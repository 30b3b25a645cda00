package hoplab.router;

import static hoplab.router.RouterFixture.A;
import static hoplab.router.RouterFixture.A2;
import static hoplab.router.RouterFixture.B;
import static hoplab.router.RouterFixture.ETH0;
import static hoplab.router.RouterFixture.ETH1;
import static hoplab.router.RouterFixture.FAR;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.ip.DropReason;
import hoplab.router.ip.Frame;
import hoplab.router.ip.Offload;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RFC 1812: forwarding and ICMP, on a router with static routes only. */
class ForwardingTest {
    private static final byte[] DATA = "hello".getBytes(UTF_8);

    private final RouterFixture fixture = RouterFixture.started(RouterFixture.config(
            null,
            RouterFixture.staticRoute(FAR, B, 1),
            RouterFixture.staticRoute("172.20.5.0/24", A2, 1),
            RouterFixture.staticRoute(FAR, A, 5)));

    /** RFC 1812 5.3.1. */
    @Test
    void forwardsInPlaceWithNewMacsAndOneHopLess() {
        ByteBuffer offHeap = ByteBuffer.allocateDirect(2_048)
                .put(0, Wire.ethernet(Wire.mac(ETH0), Wire.mac(A), 0x0800, datagram("172.20.0.9", 9)));
        Frame frame = new Frame(offHeap);
        frame.reset(60, Offload.NONE);
        fixture.router.receive(0, frame, fixture.now);
        byte[] expected = Wire.ethernet(Wire.mac(B), Wire.mac(ETH1), 0x0800, datagram("172.20.0.9", 8));
        assertThat(fixture.sent)
                .singleElement()
                .satisfies(sent -> assertThat(sent.raw()).isEqualTo(expected));
        assertThat(frame.toByteArray()).isEqualTo(expected);
    }

    /** RFC 1812 5.2.4.3. */
    @ParameterizedTest
    @CsvSource({"172.20.5.1, 10.0.1.3", "172.20.6.1, 10.0.2.2", "10.0.2.2, 10.0.2.2"})
    void theLongestPrefixWins(String destination, String nextHop) {
        fixture.packet(datagram(destination, 9));
        assertThat(fixture.sent).extracting(Sent::destinationMac).containsExactly(Wire.mac(nextHop));
    }

    @Test
    void aBackupStaticRouteTakesOverWhenTheFirstLosesItsLink() {
        fixture.link(1, false);
        assertThat(fixture.route(FAR)).isEqualTo("5 via " + A);
        fixture.link(1, true);
        assertThat(fixture.route(FAR)).isEqualTo("1 via " + B);
    }

    /** RFC 1812 5.3.1. */
    @Test
    void theChecksumStaysRightForEveryTtlAndIdentification() {
        for (int variant = 0; variant < 65_536; variant++) {
            byte[] packet = Wire.ipv4(A, B, 6, 2 + variant % 254, DATA);
            ByteBuffer.wrap(packet).putShort(4, (short) variant);
            fixture.packet(Wire.resealed(packet));
        }
        assertThat(fixture.sent).hasSize(65_536).allMatch(Sent::hasRightIpChecksum);
    }

    @Test
    void aLargeFramePassesWholeIfItIsYetToBeSegmented() {
        long offload = 0x0010_0014_05a8_0101L;
        byte[] large = Wire.ethernet(Wire.mac(ETH0), Wire.mac(A), 0x0800, Wire.ipv4(A, B, 6, 9, new byte[60_000]));

        Frame frame = Frame.wrap(large);
        frame.reset(large.length, offload);
        fixture.router.receive(0, frame, fixture.now);
        assertThat(fixture.sent).extracting(Sent::offload).containsExactly(offload);
    }

    /** RFC 1812 4.2.2.9 and 4.3.3.6. */
    @Test
    void answersAPingFromThePingedAddressEvenWithTtlOne() {
        fixture.packet(Wire.icmp(A, ETH1, 8, 1, DATA));
        assertThat(fixture.icmp()).containsExactly("0/0 from 10.0.2.1 to 10.0.1.2");
        byte[] reply = Wire.icmp(ETH1, A, 0, 64, DATA);
        assertThat(fixture.sent.getFirst().raw()).endsWith(Arrays.copyOfRange(reply, 20, reply.length));
    }

    /** RFC 1812 4.3.2.4, 4.3.3.1 and 5.2.7.3. */
    @ParameterizedTest
    @CsvSource({
        "172.20.0.9, 1, 11/0 from 10.0.1.1 to 10.0.1.2, TTL_EXPIRED",
        "172.31.0.9, 9, 3/0 from 10.0.1.1 to 10.0.1.2, NO_ROUTE",
        "10.0.2.1, 1, 3/3 from 10.0.1.1 to 10.0.1.2, CLOSED_PORT"
    })
    void tellsTheSenderWhyAndQuotesItsPacket(String destination, int ttl, String error, DropReason reason) {
        fixture.packet(datagram(destination, ttl));
        assertThat(fixture.icmp()).containsExactly(error);
        assertThat(fixture.sent.getFirst().raw()).endsWith(datagram(destination, ttl));
        assertThat(fixture.drops).containsExactly(reason);
    }

    /** RFC 1812 4.3.2.3. */
    @Test
    void anErrorIsAtMost576BytesLong() {
        fixture.packet(Wire.ipv4(A, ETH0, 99, 9, new byte[1_400]));
        assertThat(fixture.icmp()).containsExactly("3/2 from 10.0.1.1 to 10.0.1.2");
        assertThat(fixture.sent.getFirst().bytes().limit()).isEqualTo(14 + 576);
    }

    /** RFC 1812 4.3.2.7. */
    @Test
    void sendsNoErrorAboutAnErrorALaterFragmentOrABroadcast() {
        fixture.packet(Wire.icmp(A, "172.31.0.9", 3, 9, DATA));
        byte[] fragment = datagram("172.31.0.9", 9);
        fragment[7] = 1;
        fixture.packet(Wire.resealed(fragment));
        fixture.packet(datagram("10.0.1.255", 9));
        fixture.frame(0, Wire.ethernet(Wire.BROADCAST_MAC, Wire.mac(A), 0x0800, datagram(ETH0, 9)));
        assertThat(fixture.sent).isEmpty();
        assertThat(fixture.drops).hasSize(4);
    }

    /** RFC 1812 5.3.4, 5.3.5 and 5.3.7; RFC 2644. */
    @Test
    void neverForwardsBroadcastsMulticastsOrMartians() {
        RouterFixture open =
                RouterFixture.started(RouterFixture.config(null, RouterFixture.staticRoute("0.0.0.0/0", B, 1)));
        for (String destination :
                List.of("255.255.255.255", "224.0.0.5", "127.0.0.1", "0.1.2.3", "10.0.2.255", "10.0.2.0")) {
            open.packet(datagram(destination, 9));
        }
        for (String source : List.of("127.0.0.1", "224.0.0.1", "0.0.0.0", "10.0.1.255")) {
            open.packet(Wire.ipv4(source, B, 6, 9, DATA));
        }
        open.frame(0, Wire.ethernet(Wire.BROADCAST_MAC, Wire.mac(A), 0x0800, datagram(B, 9)));
        open.frame(0, Wire.ethernet(Wire.mac(A2), Wire.mac(A), 0x0800, datagram(B, 9)));
        assertThat(open.sent).isEmpty();
        assertThat(open.drops).hasSize(12);
    }

    @Test
    void theNodesProgramsSendThroughTheTableAndGetWhatTheRouterDoesNotServe() {
        fixture.hasPrograms = true;
        fixture.router.sendFromPrograms(
                Frame.wrap(Wire.ethernet(0, 0, 0, Wire.icmp(ETH1, "172.20.0.9", 8, 1, DATA))), fixture.now);
        assertThat(fixture.sent)
                .singleElement()
                .matches(sent -> sent.destinationMac() == Wire.mac(B) && sent.ttl() == 1);
        fixture.router.sendFromPrograms(
                Frame.wrap(Wire.ethernet(0, 0, 0, Wire.icmp(ETH1, "172.31.0.9", 8, 64, DATA))), fixture.now);
        fixture.packet(Wire.icmp(A, ETH0, 0, 64, DATA));
        assertThat(fixture.deliveredToPrograms)
                .extracting(Sent::icmp)
                .containsExactly("3/0 from 10.0.2.1 to 10.0.2.1", "0/0 from 10.0.1.2 to 10.0.1.1");
    }

    private static byte[] datagram(String destination, int ttl) {
        return Wire.udp(A, 40_000, destination, 33_434, ttl, DATA);
    }
}
