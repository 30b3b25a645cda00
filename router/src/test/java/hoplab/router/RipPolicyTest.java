package hoplab.router;

import static hoplab.router.RouterFixture.A;
import static hoplab.router.RouterFixture.A2;
import static hoplab.router.RouterFixture.B;
import static hoplab.router.RouterFixture.ETH0;
import static hoplab.router.RouterFixture.ETH1;
import static hoplab.router.RouterFixture.FAR;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.ip.DropReason;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Policy;
import hoplab.router.rip.RipSettings;
import hoplab.router.rip.RipState;
import hoplab.router.rip.SettingsDraft;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RipPolicyTest {
    /** Not in RFC 2453, whose 3.9.2 takes any route at once. */
    @Test
    void holdDownIgnoresWorseOffersForItsTimeAndOutlastsTheGarbageTime() {
        RouterFixture fixture = started(draft -> draft.holdDownMillis = 150_000);
        fixture.hear(A, FAR, 2);
        fixture.hear(A, FAR, 16);
        fixture.pass(149_999);
        fixture.forget().hear(B, FAR, 3);
        assertThat(fixture.drops).containsExactly(DropReason.RIP_HOLD_DOWN);
        assertThat(fixture.state().rip().routes().getLast().holdDownMillis()).isEqualTo(1);
        fixture.pass(1);
        fixture.hear(B, FAR, 3);
        assertThat(fixture.route(FAR)).isEqualTo("4 via " + B);
        fixture.hear(B, FAR, 16);
        fixture.hear(A, FAR, 3);
        assertThat(fixture.route(FAR)).as("an offer that is no worse").isEqualTo("4 via " + A);
    }

    /** RFC 2453 3.9.2 and 5.1. */
    @Test
    void filtersAndOffsetsWorkInBothDirections() {
        RouterFixture fixture = started(draft -> {
            draft.in = new Policy(List.of(rule(false, FAR, 20, 24), rule(true, "172.0.0.0/8", 8, 32)), 2);
            draft.out = new Policy(List.of(rule(true, FAR, 16, 32)), 3);
        });
        fixture.hear(
                A,
                Wire.entry(FAR, 1),
                Wire.entry("172.20.1.0/24", 1),
                Wire.entry("172.20.1.0/25", 11),
                Wire.entry("172.21.0.0/16", 1),
                Wire.entry("9.0.0.0/8", 1));
        assertThat(fixture.changes)
                .extracting(change -> change.prefix() + "=" + change.after().metric())
                .containsExactly(FAR + "=4", "172.20.1.0/25=14", "172.21.0.0/16=4");
        assertThat(fixture.drops).containsExactly(DropReason.RIP_FILTERED, DropReason.RIP_FILTERED);
        assertThat(fixture.nextPeriodicUpdate(1)).containsExactly(FAR + "=7", "172.20.1.0/25=16");
        fixture.forget().rip(B, 999, Wire.rip(1, 2, Wire.entry(FAR, 0), Wire.entry("172.21.0.0/16", 0)));
        assertThat(fixture.advertised(1)).containsExactly(FAR + "=7", "172.21.0.0/16=16");
    }

    /** RFC 2453 3.10 and 5.1. */
    @Test
    void aPassiveInterfaceSpeaksToItsListedNeighbourAlone() {
        RouterFixture fixture = started(draft -> {
            draft.passive = true;
            draft.neighbours = List.of(Ipv4Address.parse(A));
        });
        assertThat(fixture.nextPeriodicUpdate(0)).containsExactly("10.0.2.0/24=1");
        fixture.rip(A2, 520, Wire.wholeTableRequest());
        fixture.rip(A, 520, Wire.wholeTableRequest());
        assertThat(fixture.responses(0))
                .hasSize(2)
                .allMatch(sent -> sent.to().equals(A) && sent.destinationMac() == Wire.mac(A));
    }

    /** RFC 2453 3.7, 4.2 and 4.4. */
    @Test
    void ownRoutesAreAdvertisedWhileUsableAndNameTheirNextHopOnItsSubnetAlone() {
        RouterConfig config = new RouterConfig(
                List.of(
                        RouterFixture.port("eth0", ETH0 + "/24", 1, RipSettings.DEFAULTS),
                        RouterFixture.port("eth1", ETH1 + "/24", 1, RipSettings.DEFAULTS),
                        RouterFixture.port("eth2", "10.0.9.1/24", 5, null)),
                List.of(new StaticRoute(Prefix.parse(FAR), Ipv4Address.parse(A2), 3, 77)),
                16,
                new RouterOptions(false, true, true, 2));
        RouterFixture fixture = RouterFixture.started(config);
        fixture.hear(B, Wire.entry(FAR, 1), Wire.entry("0.0.0.0/0", 1));
        assertThat(List.of(fixture.route(FAR), fixture.route("0.0.0.0/0"))).containsExactly("3 via " + A2, "none");
        assertThat(fixture.nextPeriodicUpdate(0))
                .containsExactly("0.0.0.0/0=2", "10.0.2.0/24=1", "10.0.9.0/24=5", FAR + "=3 tag 77 via " + A2);
        assertThat(fixture.nextPeriodicUpdate(1)).contains(FAR + "=3 tag 77");
        fixture.forget().link(0, false);
        fixture.link(2, false);
        assertThat(fixture.advertised(1)).containsExactly("10.0.1.0/24=16", FAR + "=16 tag 77", "10.0.9.0/24=16");
    }

    /** RFC 2453 3.8 and 3.9.2. */
    @Test
    void newTimersCostsAndFiltersApplyAtOnceToTheRoutesLearnedThere() {
        RouterFixture fixture = RouterFixture.started();
        fixture.hear(A, Wire.entry(FAR, 1), Wire.entry("172.21.0.0/16", 12), Wire.entry("172.22.0.0/16", 1));
        fixture.hear(B, "172.23.0.0/16", 1);
        fixture.pass(50_000);
        fixture.forget()
                .reconfigure(
                        0,
                        link -> link.withCost(4).withRip(link.rip().with(draft -> {
                            draft.timeoutMillis = 60_000;
                            draft.garbageMillis = 5_000;
                            draft.in = new Policy(
                                    List.of(rule(false, "172.22.0.0/16", 16, 16), rule(true, "0.0.0.0/0", 0, 32)), 0);
                        })));
        assertThat(fixture.advertised(1))
                .containsExactly("10.0.1.0/24=4", FAR + "=5", "172.21.0.0/16=16", "172.22.0.0/16=16");
        assertThat(fixture.state().rip().routes())
                .extracting(RipState.Entry::timerMillis)
                .containsExactly(-1L, -1L, 10_000L, 5_000L, 5_000L, 130_000L);
        fixture.reconfigure(0, link -> link.withRip(link.rip().with(draft -> draft.timeoutMillis = 40_000)));
        assertThat(fixture.route(FAR)).isEqualTo("none");
        fixture.forget().reconfigure(1, link -> link.withRip(null));
        assertThat(fixture.advertised(0)).containsExactly("10.0.2.0/24=16", "172.23.0.0/16=16");
    }

    /** RFC 2453 3.9.1. */
    @Test
    void clearingForgetsLearnedRoutesAndAsksAgain() {
        RouterFixture fixture = RouterFixture.started();
        fixture.hear(A, FAR, 1);
        fixture.forget().router.clearRoutes(fixture.now);
        assertThat(fixture.route(FAR)).isEqualTo("none");
        assertThat(fixture.sent).hasSize(2).allMatch(sent -> sent.isRip(1));
    }

    @Test
    void theDatabaseIsBounded() {
        RouterFixture fixture = started(draft -> draft.passive = true);
        for (int packet = 0; packet < 4_000; packet++) {
            int first = packet * 25;
            fixture.hear(
                    A,
                    IntStream.range(first, first + 25)
                            .mapToObj(n ->
                                    Wire.entry(2, 0, Wire.dotted(0x0b00_0000 + n), "255.255.255.255", "0.0.0.0", 1))
                            .toArray(byte[][]::new));
        }
        assertThat(fixture.state().routes()).hasSize(100_000);
        assertThat(fixture.drops).containsExactly(DropReason.RIP_TABLE_FULL, DropReason.RIP_TABLE_FULL);
    }

    private static Policy.Rule rule(boolean permit, String prefix, int least, int most) {
        return new Policy.Rule(permit, Prefix.parse(prefix), least, most);
    }

    private static RouterFixture started(Consumer<SettingsDraft> editor) {
        return RouterFixture.started(RouterFixture.config(RipSettings.DEFAULTS.with(editor)));
    }
}
