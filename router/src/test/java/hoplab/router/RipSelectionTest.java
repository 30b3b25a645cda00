package hoplab.router;

import static hoplab.router.RouterFixture.A;
import static hoplab.router.RouterFixture.A2;
import static hoplab.router.RouterFixture.B;
import static hoplab.router.RouterFixture.ETH0;
import static hoplab.router.RouterFixture.ETH1;
import static hoplab.router.RouterFixture.FAR;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.rip.RipSettings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RFC 2453 3.9.2, 4.2 and 4.4: which route is kept. */
class RipSelectionTest {
    private final RouterFixture fixture = RouterFixture.started();

    /** RFC 2453 3.9.2. */
    @ParameterizedTest
    @CsvSource({"1, 14, 15 via 10.0.1.2", "1, 15, none", "1, 16, none", "5, 3, 8 via 10.0.1.2", "5, 11, none"})
    void addsTheCostOfTheArrivalInterface(int cost, int advertised, String route) {
        RouterFixture costly = withEth0Cost(cost, 16);
        costly.hear(A, FAR, advertised);
        assertThat(costly.route(FAR)).isEqualTo(route);
        assertThat(costly.state().rip().routes()).hasSize(route.equals("none") ? 2 : 3);
    }

    @Test
    void aLargerInfinityAllowsLongerPaths() {
        RouterFixture roomy = withEth0Cost(1, 64);
        roomy.hear(A, FAR, 40);
        assertThat(roomy.route(FAR)).isEqualTo("41 via " + A);
        assertThat(roomy.advertised(0)).containsExactly(FAR + "=64");
    }

    /** RFC 2453 3.5 and 3.9.2. */
    @Test
    void aConnectedNetworkHasItsCostAndBeatsACheaperLearnedRoute() {
        RouterFixture costly = withEth0Cost(5, 16);
        costly.hear(B, "10.0.1.0/24", 1);
        assertThat(costly.route("10.0.1.0/24")).isEqualTo("5 connected");
        assertThat(costly.nextPeriodicUpdate(1)).containsExactly("10.0.1.0/24=5");
    }

    /** RFC 2453 3.9.2. */
    @Test
    void believesItsSourceWhenWorseAndAnotherOnlyWhenBetter() {
        fixture.hear(A, FAR, 2);
        fixture.hear(B, FAR, 2);
        fixture.hear(A2, FAR, 16);
        assertThat(fixture.route(FAR)).isEqualTo("3 via " + A);
        fixture.hear(A, FAR, 7);
        assertThat(fixture.route(FAR)).isEqualTo("8 via " + A);
        fixture.hear(B, FAR, 6);
        assertThat(fixture.route(FAR)).isEqualTo("7 via " + B);
        fixture.hear(B, FAR, 15);
        assertThat(fixture.route(FAR)).isEqualTo("none");
        assertThat(fixture.changes)
                .extracting(change -> change.cause().name())
                .containsExactly("ADVERTISED", "REVISED", "ADVERTISED", "WITHDRAWN");
    }

    /** RFC 2453 3.9.2. */
    @Test
    void onlyItsSourceRefreshesARoute() {
        fixture.hear(A, FAR, 2);
        fixture.pass(80_000);
        fixture.hear(A2, FAR, 2);
        fixture.pass(99_000);
        fixture.hear(B, FAR, 3);
        fixture.pass(1_000);
        assertThat(fixture.route(FAR)).isEqualTo("none");
    }

    /** RFC 2453 3.9.2. */
    @Test
    void switchesToAnEqualRouteOnlyHalfwayToTheTimeout() {
        fixture.hear(A, FAR, 2);
        fixture.pass(89_999);
        fixture.hear(B, FAR, 2);
        assertThat(fixture.route(FAR)).isEqualTo("3 via " + A);
        fixture.pass(1);
        fixture.hear(B, FAR, 2);
        assertThat(fixture.route(FAR)).isEqualTo("3 via " + B);
    }

    /** RFC 2453 4.4. */
    @ParameterizedTest
    @CsvSource({
        "0.0.0.0, 10.0.1.2",
        "10.0.1.3, 10.0.1.3",
        "10.0.2.2, 10.0.1.2",
        "10.0.1.1, 10.0.1.2",
        "10.0.1.255, 10.0.1.2"
    })
    void usesANextHopOnlyIfItIsANeighbourAndStillListensToTheSender(String field, String nextHop) {
        fixture.hear(A, Wire.entry(2, 0, "172.20.0.0", "255.255.0.0", field, 1));
        assertThat(fixture.route(FAR)).isEqualTo("2 via " + nextHop);
        fixture.hear(A, FAR, 16);
        assertThat(fixture.route(FAR)).isEqualTo("none");
    }

    /** RFC 2453 4.2. */
    @Test
    void keepsTheTagAndAnnouncesAChangeOfIt() {
        fixture.hear(A, Wire.entry(2, 7, "172.20.0.0", "255.255.0.0", "0.0.0.0", 1));
        fixture.hear(A, Wire.entry(2, 65_000, "172.20.0.0", "255.255.0.0", "0.0.0.0", 1));
        assertThat(fixture.advertised(1)).containsExactly(FAR + "=2 tag 7", FAR + "=2 tag 65000");
    }

    @Test
    void aStaticRouteHidesALearnedOneOnlyWhileItsInterfaceIsUp() {
        RouterFixture mixed =
                RouterFixture.started(RouterFixture.config(RipSettings.DEFAULTS, RouterFixture.staticRoute(FAR, A, 9)));
        mixed.hear(B, FAR, 1);
        assertThat(mixed.route(FAR)).isEqualTo("9 via " + A);
        assertThat(mixed.advertised(0)).containsExactly(FAR + "=2");
        mixed.link(0, false);
        assertThat(mixed.route(FAR)).isEqualTo("2 via " + B);
        mixed.link(0, true);
        mixed.hear(B, FAR, 16);
        assertThat(mixed.route(FAR)).isEqualTo("9 via " + A);
        mixed.link(0, false);
        assertThat(mixed.route(FAR)).isEqualTo("none");
    }

    private static RouterFixture withEth0Cost(int cost, int infinity) {
        return RouterFixture.started(new RouterConfig(
                List.of(
                        RouterFixture.port("eth0", ETH0 + "/24", cost, RipSettings.DEFAULTS),
                        RouterFixture.port("eth1", ETH1 + "/24", 1, RipSettings.DEFAULTS)),
                List.of(),
                infinity));
    }

    /** RFC 2453 3.9.2. */
    @Test
    void aSourceIsKnownByItsAddressAndItsInterface() {
        RouterFixture twice = RouterFixture.started(new RouterConfig(
                List.of(
                        RouterFixture.port("eth0", "10.0.1.1/24", 1, RipSettings.DEFAULTS),
                        RouterFixture.port("eth1", "10.0.2.1/16", 1, RipSettings.DEFAULTS)),
                List.of(),
                16));
        twice.hear(A, FAR, 1);
        twice.frame(
                1,
                Wire.ethernet(
                        Wire.RIP_MAC,
                        Wire.mac(A),
                        0x0800,
                        Wire.udp(A, 520, Wire.RIP_GROUP, 520, 1, Wire.rip(2, 2, Wire.entry(FAR, 16)))));
        assertThat(twice.route(FAR)).isEqualTo("2 via " + A);
    }
}
