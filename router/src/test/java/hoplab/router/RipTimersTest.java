package hoplab.router;

import static hoplab.router.Bench.A;
import static hoplab.router.Bench.B;
import static hoplab.router.Bench.ETH0;
import static hoplab.router.Bench.ETH1;
import static hoplab.router.Bench.FAR;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.rip.RipSettings;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** RFC 2453 3.8. */
class RipTimersTest {
    private final Bench bench = Bench.started();

    /** RFC 2453 3.8. */
    @Test
    void periodicUpdatesComeEveryThirtySecondsGiveOrTakeFive() {
        bench.pass(3_600_000);
        List<Sent> updates = bench.responses(0);
        List<Long> gaps = IntStream.range(1, updates.size())
                .mapToObj(i -> updates.get(i).atMillis() - updates.get(i - 1).atMillis())
                .toList();
        assertThat(gaps).hasSizeBetween(110, 130).allMatch(gap -> gap >= 25_000 && gap <= 35_000);
        assertThat(gaps).anyMatch(gap -> gap < 27_000).anyMatch(gap -> gap > 33_000);
    }

    /** RFC 2453 3.8. */
    @Test
    void aSilentRouteDiesAtItsTimeoutAndIsDeletedAfterTheGarbageTime() {
        bench.hear(A, FAR, 1);
        bench.pass(179_999);
        assertThat(bench.route(FAR)).isEqualTo("2 via " + A);
        bench.forget().pass(1);
        assertThat(bench.route(FAR)).isEqualTo("none");
        assertThat(bench.advertised(1)).containsExactly(FAR + "=16");
        bench.forget().pass(119_999);
        assertThat(bench.responses(1))
                .hasSizeGreaterThan(2)
                .allMatch(update -> update.entries().contains(FAR + "=16"));
        bench.pass(1);
        assertThat(bench.nextPeriodicUpdate(1)).containsExactly("10.0.1.0/24=1");
    }

    /** RFC 2453 3.9.2. */
    @Test
    void aRefreshRestartsTheTimeoutAndTriggersNothing() {
        bench.hear(A, FAR, 1);
        bench.pass(170_000);
        bench.forget().hear(A, FAR, 1);
        assertThat(bench.sent).isEmpty();
        bench.pass(179_999);
        assertThat(bench.route(FAR)).isEqualTo("2 via " + A);
    }

    /** RFC 2453 3.9.2. */
    @Test
    void moreBadNewsDoesNotRestartGarbageCollection() {
        bench.hear(A, FAR, 1);
        bench.hear(A, FAR, 16);
        bench.pass(119_000);
        bench.hear(A, FAR, 16);
        assertThat(bench.state().rip().routes()).hasSize(3);
        bench.pass(1_000);
        assertThat(bench.state().rip().routes()).hasSize(2);
    }

    /** RFC 2453 3.8. */
    @Test
    void aRouteHeardDuringGarbageCollectionOutlivesTheOldDeadline() {
        bench.hear(A, FAR, 1);
        bench.hear(A, FAR, 16);
        bench.pass(100_000);
        bench.hear(B, FAR, 9);
        bench.pass(100_000);
        assertThat(bench.route(FAR)).isEqualTo("10 via " + B);
    }

    @Test
    void eachInterfaceHasItsOwnTimers() {
        RipSettings quick = new RipSettings(
                1_000, 4_000, 2_000, RipSettings.SplitHorizon.SIMPLE, RipSettings.TriggeredUpdates.OFF, false);
        Bench mixed = Bench.started(new RouterConfig(
                List.of(
                        Bench.port("eth0", ETH0 + "/24", 1, quick),
                        Bench.port("eth1", ETH1 + "/24", 1, RipSettings.DEFAULTS)),
                List.of(),
                16));
        mixed.hear(A, FAR, 1);
        mixed.hear(B, "172.21.0.0/16", 1);
        mixed.pass(6_000);
        assertThat(mixed.state().rip().routes())
                .extracting(route -> route.prefix().toString())
                .contains("172.21.0.0/16")
                .doesNotContain(FAR);
        assertThat(mixed.responses(0)).hasSizeBetween(5, 8);
    }
}
