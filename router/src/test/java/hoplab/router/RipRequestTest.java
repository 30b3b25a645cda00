package hoplab.router;

import static hoplab.router.RouterFixture.A;
import static hoplab.router.RouterFixture.B;
import static hoplab.router.RouterFixture.FAR;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 2453 3.9.1. */
class RipRequestTest {
    private final RouterFixture fixture = RouterFixture.started();

    /** RFC 2453 3.9.1. */
    @ParameterizedTest
    @ValueSource(ints = {520, 40_000})
    void theWholeTableGoesByUnicastToThePortThatAsked(int port) {
        fixture.rip(A, port, Wire.wholeTableRequest());
        assertThat(fixture.sent).singleElement().satisfies(reply -> {
            assertThat(List.of(reply.to(), reply.udpDestinationPort(), reply.destinationMac()))
                    .isEqualTo(List.of(A, port, Wire.mac(A)));
            assertThat(reply.entries()).containsExactly("10.0.2.0/24=1");
        });
    }

    /** RFC 2453 3.9.1. */
    @Test
    void specificEntriesGetExactMatchesWithoutSplitHorizon() {
        fixture.hear(A, FAR, 4);
        fixture.forget()
                .rip(
                        A,
                        40_000,
                        Wire.rip(
                                1,
                                2,
                                Wire.entry(FAR, 0),
                                Wire.entry("172.20.1.0/24", 0),
                                Wire.entry("10.0.1.0/24", 0)));
        assertThat(fixture.advertised(0)).containsExactly(FAR + "=5", "172.20.1.0/24=16", "10.0.1.0/24=1");
    }

    /** RFC 2453 3.9.1 and 4.6. */
    @Test
    void anEmptyOrVersionOneRequestGetsNoAnswer() {
        fixture.rip(A, 520, Wire.rip(1, 2));
        fixture.rip(A, 520, Wire.rip(1, 1, Wire.entry(0, 0, "0.0.0.0", "0.0.0.0", "0.0.0.0", 16)));
        assertThat(fixture.sent).isEmpty();
    }

    @Test
    void aReplyWaitsForNoArpSoThatNoLaterUpdateCanOvertakeIt() {
        fixture.hear(B, FAR, 9);
        fixture.forget().rip("10.0.1.77", 520, Wire.wholeTableRequest());
        fixture.hear(B, FAR, 1);
        assertThat(fixture.advertised(0)).containsExactly("10.0.2.0/24=1", FAR + "=10", FAR + "=2");
        assertThat(fixture.sent.getFirst().destinationMac()).isEqualTo(Wire.mac("10.0.1.77"));
    }
}
