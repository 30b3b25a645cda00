package hoplab.router;

import static hoplab.router.RouterFixture.A;
import static hoplab.router.RouterFixture.A2;
import static hoplab.router.RouterFixture.B;
import static hoplab.router.RouterFixture.FAR;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.rip.RipSettings;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EcmpTest {
    private final RouterFixture fixture = RouterFixture.started(
            RouterFixture.config(RipSettings.DEFAULTS).withOptions(new RouterOptions(true, false, false, 0)));

    @BeforeEach
    void hearThreeEqualOffers() {
        Stream.of(B, A2, A).forEach(neighbour -> fixture.hear(neighbour, FAR, 2));
        fixture.forget();
    }

    /** RFC 2453 3.4.3. */
    @Test
    void everyInterfaceOfAPathIsBeyondTheHorizon() {
        assertThat(paths()).containsExactly(A, A2, B);
        assertThat(fixture.nextPeriodicUpdate(0)).contains(FAR + "=16");
        assertThat(fixture.nextPeriodicUpdate(1)).contains(FAR + "=16");
    }

    /** RFC 2453 3.9.2. */
    @Test
    void aWorsePathLeavesAndABetterOneStandsAlone() {
        fixture.hear(B, FAR, 3);
        assertThat(paths()).containsExactly(A, A2);
        fixture.hear(A, FAR, 16);
        assertThat(paths()).containsExactly(A2);
        fixture.hear(A, FAR, 2);
        fixture.hear(B, FAR, 1);
        assertThat(paths()).containsExactly(B);
    }

    /** RFC 2453 3.8. */
    @Test
    void eachPathHasItsOwnTimeoutAndGoesWithItsLink() {
        fixture.pass(100_000);
        fixture.hear(A, FAR, 2);
        fixture.hear(B, FAR, 2);
        assertThat(fixture.changes).isEmpty();
        fixture.pass(80_000);
        assertThat(paths()).containsExactly(A, B);
        fixture.link(1, false);
        assertThat(paths()).containsExactly(A);
        fixture.pass(100_000);
        assertThat(fixture.route(FAR)).isEqualTo("none");
    }

    /** RFC 2991 4. */
    @Test
    void flowsSpreadEvenlyAndEachKeepsToOnePath() {
        for (int round = 0; round < 2; round++) {
            for (int port = 1; port <= 900; port++) {
                fixture.packet(Wire.udp("10.0.1.77", port, "172.20.0.1", 53, 9, new byte[round]));
            }
        }
        List<Long> macs = fixture.sent.stream().map(Sent::destinationMac).toList();
        assertThat(macs.subList(0, 900)).isEqualTo(macs.subList(900, 1_800));
        assertThat(Stream.of(A, A2, B).map(hop -> Collections.frequency(macs, Wire.mac(hop))))
                .allMatch(count -> count > 500 && count < 700);
    }

    private List<String> paths() {
        return fixture.state().routes().getLast().paths().stream()
                .map(path -> path.nextHop().toString())
                .toList();
    }
}
