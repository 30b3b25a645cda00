package hoplab.router;

import static hoplab.router.RouterFixture.A;
import static hoplab.router.RouterFixture.B;
import static hoplab.router.RouterFixture.ETH0;
import static hoplab.router.RouterFixture.FAR;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.ip.DropReason;
import hoplab.router.ip.Frame;
import hoplab.router.ip.Offload;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 2453 3.6, 3.9.2, 4 and 5: what is accepted. */
class RipValidationTest {
    private final RouterFixture fixture = RouterFixture.started();

    /** RFC 2453 3.6 and 4.5. */
    @ParameterizedTest
    @CsvSource({"224.0.0.9, 1", "224.0.0.9, 64", "10.0.1.1, 2", "10.0.1.255, 1", "255.255.255.255, 0"})
    void acceptsMulticastUnicastAndBroadcastWithAnyTtl(String destination, int ttl) {
        fixture.packet(Wire.udp(A, 520, destination, 520, ttl, Wire.rip(2, 2, Wire.entry(FAR, 1))));
        assertThat(fixture.route(FAR)).isEqualTo("2 via " + A);
    }

    /** RFC 2453 3.6. */
    @Test
    void dropsShortPacketsPartEntriesAndUnknownCommands() {
        byte[] good = Wire.rip(2, 2, Wire.entry(FAR, 1), Wire.entry("172.21.0.0/16", 1));
        fixture.rip(A, 520, Arrays.copyOf(good, 3));
        fixture.rip(A, 520, Arrays.copyOf(good, good.length - 1));
        fixture.rip(A, 520, Wire.rip(9, 2, Wire.entry(FAR, 1)));
        assertThat(fixture.changes).isEmpty();
        assertThat(fixture.drops).hasSize(3).containsOnly(DropReason.RIP_MALFORMED);
    }

    /** RFC 2453 5. */
    @ParameterizedTest
    @CsvSource({"0, none", "1, none", "2, 2 via 10.0.1.2", "3, 2 via 10.0.1.2"})
    void readsVersionTwoAndLater(int version, String route) {
        fixture.rip(A, 520, Wire.rip(2, version, Wire.entry(FAR, 1)));
        assertThat(fixture.route(FAR)).isEqualTo(route);
    }

    /** RFC 2453 3.9.2. */
    @Test
    void ignoresResponsesFromAnotherPortAnotherLinkOrItself() {
        byte[] response = Wire.rip(2, 2, Wire.entry(FAR, 1));
        fixture.rip(A, 521, response);
        fixture.packet(Wire.udp(B, 520, ETH0, 520, 1, response));
        fixture.rip(ETH0, 520, response);
        assertThat(fixture.changes).isEmpty();
        assertThat(fixture.drops)
                .containsExactly(
                        DropReason.RIP_SOURCE_PORT, DropReason.RIP_NOT_A_NEIGHBOUR, DropReason.RIP_NOT_A_NEIGHBOUR);
    }

    /** RFC 2453 3.9.2. */
    @ParameterizedTest
    @CsvSource({
        "7, 172.30.0.0, 255.255.0.0, 1",
        "65535, 172.30.0.0, 255.255.0.0, 1",
        "2, 172.30.0.0, 255.255.0.0, 0",
        "2, 172.30.0.0, 255.255.0.0, 17",
        "2, 172.30.0.0, 255.255.0.0, 4294967295",
        "2, 224.1.0.0, 255.255.0.0, 1",
        "2, 240.0.0.0, 255.0.0.0, 1",
        "2, 127.0.0.0, 255.0.0.0, 1",
        "2, 0.1.0.0, 255.255.0.0, 1",
        "2, 0.0.0.0, 255.0.0.0, 1",
        "2, 172.30.0.1, 255.255.0.0, 1",
        "2, 172.0.3.0, 255.0.255.0, 1"
    })
    void skipsABadEntryAndUsesTheRest(int family, String address, String mask, long metric) {
        fixture.hear(
                A,
                Wire.entry(FAR, 1),
                Wire.entry(family, 0, address, mask, "0.0.0.0", metric),
                Wire.entry("172.21.0.0/16", 1));
        assertThat(fixture.changes)
                .extracting(change -> change.prefix().toString())
                .containsExactly(FAR, "172.21.0.0/16");
        assertThat(fixture.drops).containsExactly(DropReason.RIP_BAD_ENTRY);
    }

    /** RFC 2453 3.7. */
    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0/0", "172.20.0.9/32", "128.0.0.0/1"})
    void acceptsDefaultHostAndShortRoutes(String prefix) {
        fixture.hear(A, prefix, 3);
        assertThat(fixture.route(prefix)).isEqualTo("4 via " + A);
    }

    /** RFC 2453 4.3. */
    @ParameterizedTest
    @CsvSource({"10.9.8.0, 24", "10.9.8.7, 32", "172.20.0.0, 16", "172.20.1.0, 32", "192.168.7.0, 24", "11.0.0.0, 8"})
    void infersAMaskThatIsNotGiven(String address, int length) {
        fixture.hear(A, Wire.entry(2, 0, address, "0.0.0.0", "0.0.0.0", 1));
        assertThat(fixture.route(address + "/" + length)).isEqualTo("2 via " + A);
    }

    /** RFC 2453 5.2. */
    @Test
    void dropsAnAuthenticatedPacketWhole() {
        fixture.hear(A, Wire.entry(0xffff, 2, "1.2.3.4", "5.6.7.8", "0.0.0.0", 0), Wire.entry(FAR, 1));
        assertThat(fixture.changes).isEmpty();
        assertThat(fixture.drops).containsExactly(DropReason.RIP_AUTHENTICATED);
    }

    /** RFC 768. */
    @Test
    void checksTheUdpChecksumUnlessItIsAbsentOrLeftToTheCard() {
        byte[] packet = Wire.udp(A, 520, ETH0, 520, 1, Wire.rip(2, 2, Wire.entry(FAR, 1)));
        packet[27] ^= 1;
        fixture.packet(packet);
        assertThat(fixture.drops).containsExactly(DropReason.BAD_CHECKSUM);

        Frame offloaded = Frame.wrap(Wire.ethernet(Wire.mac(ETH0), Wire.mac(A), 0x0800, packet));
        offloaded.reset(offloaded.length(), Offload.CHECKSUM_PENDING);
        fixture.router.receive(0, offloaded, fixture.now);
        assertThat(fixture.route(FAR)).isEqualTo("2 via " + A);

        packet = Wire.udp(A, 520, ETH0, 520, 1, Wire.rip(2, 2, Wire.entry(FAR, 5)));
        Arrays.fill(packet, 26, 28, (byte) 0);
        fixture.packet(packet);
        assertThat(fixture.route(FAR)).isEqualTo("6 via " + A);
    }
}
