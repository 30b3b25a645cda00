package hoplab.router;

import static hoplab.router.RouterFixture.A;
import static hoplab.router.RouterFixture.B;
import static hoplab.router.RouterFixture.ETH0;
import static hoplab.router.RouterFixture.ETH1;
import static hoplab.router.RouterFixture.FAR;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.ip.DropReason;
import hoplab.router.rip.RipSettings;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RipVersionOneTest {
    private static final RipSettings V1 = switches(RipSettings.Send.V1, RipSettings.Receive.V1);
    private static final byte[] V1_REQUEST = Wire.rip(1, 1, Wire.entry(0, 0, "0.0.0.0", "0.0.0.0", "0.0.0.0", 16));

    /** RFC 2453 3.6, 5.1. */
    @ParameterizedTest
    @CsvSource({
        "V1, 1 255.255.255.255 ffffffffffff",
        "V2_BROADCAST, 2 255.255.255.255 ffffffffffff",
        "V2, 2 224.0.0.9 1005e000009",
        "NONE, ''"
    })
    void theSendSwitchChoosesVersionAndDestination(RipSettings.Send send, String expected) {
        RouterFixture fixture = new RouterFixture(RouterFixture.config(switches(send, RipSettings.Receive.BOTH)));
        fixture.pass(100_000);
        assertThat(fixture.sent.stream()
                        .map(sent ->
                                sent.bytes().get(43) + " " + sent.to() + " " + Long.toHexString(sent.destinationMac()))
                        .distinct()
                        .collect(Collectors.joining(",")))
                .isEqualTo(expected);
    }

    /** RFC 2453 5.1. */
    @ParameterizedTest
    @CsvSource({"V1, true, false", "V2, false, true", "BOTH, true, true", "NONE, false, false"})
    void theReceiveSwitchChoosesWhatIsLearned(RipSettings.Receive receive, boolean first, boolean second) {
        RouterFixture fixture = RouterFixture.started(RouterFixture.config(switches(RipSettings.Send.V2, receive)));
        fixture.rip(A, 520, Wire.rip(2, 1, entry("172.21.0.0", 1)));
        fixture.hear(A, FAR, 1);
        assertThat(List.of(fixture.route("172.21.0.0/16"), fixture.route(FAR)))
                .extracting(route -> !route.equals("none"))
                .containsExactly(first, second);
    }

    /** RFC 2453 5. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 27, 32, 39})
    void aNonZeroReservedByteDropsThePacket(int offset) {
        RouterFixture fixture = RouterFixture.started(RouterFixture.config(V1));
        byte[] message = Wire.rip(2, 1, entry("172.20.0.0", 1), entry("172.21.0.0", 1));
        message[offset] = 1;
        fixture.rip(A, 520, message);
        assertThat(fixture.changes).isEmpty();
        assertThat(fixture.drops).containsExactly(DropReason.RIP_MALFORMED);
    }

    /** RFC 2453 3.7. */
    @ParameterizedTest
    @CsvSource({"10.9.8.0, 24", "10.9.8.7, 32", "172.20.0.0, 16", "172.20.1.0, 32", "192.168.7.0, 24", "0.0.0.0, 0"})
    void theMaskIsThatOfTheInterfaceOrOfTheClass(String address, int length) {
        RouterFixture fixture = RouterFixture.started(RouterFixture.config(V1));
        fixture.rip(A, 520, Wire.rip(2, 1, entry(address, 1)));
        assertThat(fixture.route(address + "/" + length)).isEqualTo("2 via " + A);
    }

    /** RFC 2453 3.7, 4.3. */
    @Test
    void subnetsStayInsideTheirNetworkAndLeaveItAsOneSummary() {
        RouterFixture fixture = border();
        fixture.hear(
                A,
                Wire.entry("10.7.0.0/24", 2),
                Wire.entry("10.8.0.0/16", 1),
                Wire.entry("10.8.8.8/32", 3),
                Wire.entry("192.168.0.0/16", 1),
                Wire.entry("172.20.1.0/24", 7),
                Wire.entry("172.20.2.0/24", 4),
                Wire.entry("0.0.0.0/0", 5));
        assertThat(fixture.nextPeriodicUpdate(1))
                .containsExactly(
                        "0.0.0.0/0=6",
                        "10.0.1.0/0=1",
                        "10.7.0.0/0=3",
                        "10.8.8.8/0=4",
                        "172.20.0.0/0=5",
                        "192.168.9.0/0=1");
        assertThat(fixture.nextPeriodicUpdate(2)).containsExactly("0.0.0.0/0=6", "10.0.0.0/0=1", "172.20.0.0/0=5");
    }

    /** RFC 2453 3.7, 3.10.1. */
    @Test
    void aTriggeredSummaryFallsBackToItsNextBestSubnet() {
        RouterFixture fixture = border();
        fixture.hear(A, Wire.entry("172.20.1.0/24", 7), Wire.entry("172.20.2.0/24", 4));
        fixture.forget().hear(A, "172.20.2.0/24", 16);
        assertThat(fixture.advertised(2)).containsExactly("172.20.0.0/0=8");
    }

    /** RFC 2453 3.7: subnets are taken to be contiguous. */
    @Test
    void aSummaryOfTheRoutersOwnNetworkIsIgnored() {
        RouterFixture fixture = border();
        fixture.rip(B, 520, Wire.rip(2, 1, entry("192.168.9.0", 1), entry("192.168.9.77", 1)));
        assertThat(fixture.drops).containsExactly(DropReason.RIP_DISCONTIGUOUS, DropReason.RIP_DISCONTIGUOUS);
    }

    /** RFC 2453 4.6. */
    @ParameterizedTest
    @CsvSource({"V1, 1", "V2_BROADCAST, 1", "V2, 0"})
    void aVersionOneRequestIsAnsweredInVersionOneOrNotAtAll(RipSettings.Send send, int answers) {
        RouterFixture fixture = RouterFixture.started(RouterFixture.config(switches(send, RipSettings.Receive.BOTH)));
        fixture.rip(A, 520, V1_REQUEST);
        assertThat(fixture.responses(0))
                .hasSize(answers)
                .allMatch(sent -> sent.bytes().get(43) == 1 && sent.entries().equals(List.of("10.0.2.0/0=1")));
    }

    private static RouterFixture border() {
        return RouterFixture.started(new RouterConfig(
                List.of(
                        RouterFixture.port("eth0", ETH0 + "/24", 1, RipSettings.DEFAULTS),
                        RouterFixture.port("eth1", ETH1 + "/24", 1, V1),
                        RouterFixture.port("eth2", "192.168.9.1/24", 1, V1)),
                List.of(),
                16));
    }

    private static byte[] entry(String address, int metric) {
        return Wire.entry(2, 0, address, "0.0.0.0", "0.0.0.0", metric);
    }

    private static RipSettings switches(RipSettings.Send send, RipSettings.Receive receive) {
        return RipSettings.DEFAULTS.with(draft -> {
            draft.send = send;
            draft.receive = receive;
        });
    }
}
