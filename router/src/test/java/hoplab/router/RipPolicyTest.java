package hoplab.router;

import static hoplab.router.Bench.A;
import static hoplab.router.Bench.A2;
import static hoplab.router.Bench.B;
import static hoplab.router.Bench.ETH0;
import static hoplab.router.Bench.ETH1;
import static hoplab.router.Bench.FAR;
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
        Bench bench = started(draft -> draft.holdDownMillis = 150_000);
        bench.hear(A, FAR, 2);
        bench.hear(A, FAR, 16);
        bench.pass(149_999);
        bench.forget().hear(B, FAR, 3);
        assertThat(bench.drops).containsExactly(DropReason.RIP_HOLD_DOWN);
        assertThat(bench.state().rip().routes().getLast().holdDownMillis()).isEqualTo(1);
        bench.pass(1);
        bench.hear(B, FAR, 3);
        assertThat(bench.route(FAR)).isEqualTo("4 via " + B);
        bench.hear(B, FAR, 16);
        bench.hear(A, FAR, 3);
        assertThat(bench.route(FAR)).as("an offer that is no worse").isEqualTo("4 via " + A);
    }

    /** RFC 2453 3.9.2 and 5.1. */
    @Test
    void filtersAndOffsetsWorkInBothDirections() {
        Bench bench = started(draft -> {
            draft.in = new Policy(List.of(rule(false, FAR, 20, 24), rule(true, "172.0.0.0/8", 8, 32)), 2);
            draft.out = new Policy(List.of(rule(true, FAR, 16, 32)), 3);
        });
        bench.hear(
                A,
                Wire.entry(FAR, 1),
                Wire.entry("172.20.1.0/24", 1),
                Wire.entry("172.20.1.0/25", 11),
                Wire.entry("172.21.0.0/16", 1),
                Wire.entry("9.0.0.0/8", 1));
        assertThat(bench.changes)
                .extracting(change -> change.prefix() + "=" + change.after().metric())
                .containsExactly(FAR + "=4", "172.20.1.0/25=14", "172.21.0.0/16=4");
        assertThat(bench.drops).containsExactly(DropReason.RIP_FILTERED, DropReason.RIP_FILTERED);
        assertThat(bench.nextPeriodicUpdate(1)).containsExactly(FAR + "=7", "172.20.1.0/25=16");
        bench.forget().rip(B, 999, Wire.rip(1, 2, Wire.entry(FAR, 0), Wire.entry("172.21.0.0/16", 0)));
        assertThat(bench.advertised(1)).containsExactly(FAR + "=7", "172.21.0.0/16=16");
    }

    /** RFC 2453 3.10 and 5.1. */
    @Test
    void aPassiveInterfaceSpeaksToItsListedNeighbourAlone() {
        Bench bench = started(draft -> {
            draft.passive = true;
            draft.neighbours = List.of(Ipv4Address.parse(A));
        });
        assertThat(bench.nextPeriodicUpdate(0)).containsExactly("10.0.2.0/24=1");
        bench.rip(A2, 520, Wire.wholeTableRequest());
        bench.rip(A, 520, Wire.wholeTableRequest());
        assertThat(bench.responses(0))
                .hasSize(2)
                .allMatch(sent -> sent.to().equals(A) && sent.destinationMac() == Wire.mac(A));
    }

    /** RFC 2453 3.7, 4.2 and 4.4. */
    @Test
    void ownRoutesAreAdvertisedWhileUsableAndNameTheirNextHopOnItsSubnetAlone() {
        RouterConfig config = new RouterConfig(
                List.of(
                        Bench.port("eth0", ETH0 + "/24", 1, RipSettings.DEFAULTS),
                        Bench.port("eth1", ETH1 + "/24", 1, RipSettings.DEFAULTS),
                        Bench.port("eth2", "10.0.9.1/24", 5, null)),
                List.of(new StaticRoute(Prefix.parse(FAR), Ipv4Address.parse(A2), 3, 77)),
                16,
                new RouterOptions(false, true, true, 2));
        Bench bench = Bench.started(config);
        bench.hear(B, Wire.entry(FAR, 1), Wire.entry("0.0.0.0/0", 1));
        assertThat(List.of(bench.route(FAR), bench.route("0.0.0.0/0"))).containsExactly("3 via " + A2, "none");
        assertThat(bench.nextPeriodicUpdate(0))
                .containsExactly("0.0.0.0/0=2", "10.0.2.0/24=1", "10.0.9.0/24=5", FAR + "=3 tag 77 via " + A2);
        assertThat(bench.nextPeriodicUpdate(1)).contains(FAR + "=3 tag 77");
        bench.forget().link(0, false);
        bench.link(2, false);
        assertThat(bench.advertised(1)).containsExactly("10.0.1.0/24=16", FAR + "=16 tag 77", "10.0.9.0/24=16");
    }

    /** RFC 2453 3.8 and 3.9.2. */
    @Test
    void newTimersCostsAndFiltersApplyAtOnceToTheRoutesLearnedThere() {
        Bench bench = Bench.started();
        bench.hear(A, Wire.entry(FAR, 1), Wire.entry("172.21.0.0/16", 12), Wire.entry("172.22.0.0/16", 1));
        bench.hear(B, "172.23.0.0/16", 1);
        bench.pass(50_000);
        bench.forget()
                .reconfigure(
                        0,
                        link -> link.withCost(4).withRip(link.rip().with(draft -> {
                            draft.timeoutMillis = 60_000;
                            draft.garbageMillis = 5_000;
                            draft.in = new Policy(
                                    List.of(rule(false, "172.22.0.0/16", 16, 16), rule(true, "0.0.0.0/0", 0, 32)), 0);
                        })));
        assertThat(bench.advertised(1))
                .containsExactly("10.0.1.0/24=4", FAR + "=5", "172.21.0.0/16=16", "172.22.0.0/16=16");
        assertThat(bench.state().rip().routes())
                .extracting(RipState.Entry::timerMillis)
                .containsExactly(-1L, -1L, 10_000L, 5_000L, 5_000L, 130_000L);
        bench.reconfigure(0, link -> link.withRip(link.rip().with(draft -> draft.timeoutMillis = 40_000)));
        assertThat(bench.route(FAR)).isEqualTo("none");
        bench.forget().reconfigure(1, link -> link.withRip(null));
        assertThat(bench.advertised(0)).containsExactly("10.0.2.0/24=16", "172.23.0.0/16=16");
    }

    /** RFC 2453 3.9.1. */
    @Test
    void clearingForgetsLearnedRoutesAndAsksAgain() {
        Bench bench = Bench.started();
        bench.hear(A, FAR, 1);
        bench.forget().router.clearRoutes(bench.now);
        assertThat(bench.route(FAR)).isEqualTo("none");
        assertThat(bench.sent).hasSize(2).allMatch(sent -> sent.isRip(1));
    }

    @Test
    void theDatabaseIsBounded() {
        Bench bench = started(draft -> draft.passive = true);
        for (int packet = 0; packet < 4_000; packet++) {
            int first = packet * 25;
            bench.hear(
                    A,
                    IntStream.range(first, first + 25)
                            .mapToObj(n ->
                                    Wire.entry(2, 0, Wire.dotted(0x0b00_0000 + n), "255.255.255.255", "0.0.0.0", 1))
                            .toArray(byte[][]::new));
        }
        assertThat(bench.state().routes()).hasSize(100_000);
        assertThat(bench.drops).containsExactly(DropReason.RIP_TABLE_FULL, DropReason.RIP_TABLE_FULL);
    }

    private static Policy.Rule rule(boolean permit, String prefix, int least, int most) {
        return new Policy.Rule(permit, Prefix.parse(prefix), least, most);
    }

    private static Bench started(Consumer<SettingsDraft> editor) {
        return Bench.started(Bench.config(RipSettings.DEFAULTS.with(editor)));
    }
}
