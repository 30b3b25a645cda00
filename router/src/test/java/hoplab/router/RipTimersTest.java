package hoplab.router;

import static hoplab.router.RouterFixture.A;
import static hoplab.router.RouterFixture.B;
import static hoplab.router.RouterFixture.ETH0;
import static hoplab.router.RouterFixture.ETH1;
import static hoplab.router.RouterFixture.FAR;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.rip.RipSettings;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** RFC 2453 3.8. */
class RipTimersTest {
    private final RouterFixture fixture = RouterFixture.started();

    /** RFC 2453 3.8. */
    @Test
    void periodicUpdatesComeEveryThirtySecondsGiveOrTakeFive() {
        fixture.pass(3_600_000);
        List<Sent> updates = fixture.responses(0);
        List<Long> gaps = IntStream.range(1, updates.size())
                .mapToObj(i -> updates.get(i).atMillis() - updates.get(i - 1).atMillis())
                .toList();
        assertThat(gaps).hasSizeBetween(110, 130).allMatch(gap -> gap >= 25_000 && gap <= 35_000);
        assertThat(gaps).anyMatch(gap -> gap < 27_000).anyMatch(gap -> gap > 33_000);
    }

    /** RFC 2453 3.8. */
    @Test
    void aSilentRouteDiesAtItsTimeoutAndIsDeletedAfterTheGarbageTime() {
        fixture.hear(A, FAR, 1);
        fixture.pass(179_999);
        assertThat(fixture.route(FAR)).isEqualTo("2 via " + A);
        fixture.forget().pass(1);
        assertThat(fixture.route(FAR)).isEqualTo("none");
        assertThat(fixture.advertised(1)).containsExactly(FAR + "=16");
        fixture.forget().pass(119_999);
        assertThat(fixture.responses(1))
                .hasSizeGreaterThan(2)
                .allMatch(update -> update.entries().contains(FAR + "=16"));
        fixture.pass(1);
        assertThat(fixture.nextPeriodicUpdate(1)).containsExactly("10.0.1.0/24=1");
    }

    /** RFC 2453 3.9.2. */
    @Test
    void aRefreshRestartsTheTimeoutAndTriggersNothing() {
        fixture.hear(A, FAR, 1);
        fixture.pass(170_000);
        fixture.forget().hear(A, FAR, 1);
        assertThat(fixture.sent).isEmpty();
        fixture.pass(179_999);
        assertThat(fixture.route(FAR)).isEqualTo("2 via " + A);
    }

    /** RFC 2453 3.9.2. */
    @Test
    void moreBadNewsDoesNotRestartGarbageCollection() {
        fixture.hear(A, FAR, 1);
        fixture.hear(A, FAR, 16);
        fixture.pass(119_000);
        fixture.hear(A, FAR, 16);
        assertThat(fixture.state().rip().routes()).hasSize(3);
        fixture.pass(1_000);
        assertThat(fixture.state().rip().routes()).hasSize(2);
    }

    /** RFC 2453 3.8. */
    @Test
    void aRouteHeardDuringGarbageCollectionOutlivesTheOldDeadline() {
        fixture.hear(A, FAR, 1);
        fixture.hear(A, FAR, 16);
        fixture.pass(100_000);
        fixture.hear(B, FAR, 9);
        fixture.pass(100_000);
        assertThat(fixture.route(FAR)).isEqualTo("10 via " + B);
    }

    @Test
    void eachInterfaceHasItsOwnTimers() {
        RipSettings quick = new RipSettings(
                1_000, 4_000, 2_000, RipSettings.SplitHorizon.SIMPLE, RipSettings.TriggeredUpdates.OFF, false);
        RouterFixture mixed = RouterFixture.started(new RouterConfig(
                List.of(
                        RouterFixture.port("eth0", ETH0 + "/24", 1, quick),
                        RouterFixture.port("eth1", ETH1 + "/24", 1, RipSettings.DEFAULTS)),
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
