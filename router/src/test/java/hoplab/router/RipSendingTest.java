package hoplab.router;

import static hoplab.router.RouterFixture.A;
import static hoplab.router.RouterFixture.B;
import static hoplab.router.RouterFixture.ETH0;
import static hoplab.router.RouterFixture.ETH1;
import static hoplab.router.RouterFixture.FAR;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.ip.DropReason;
import hoplab.router.rip.RipSettings;
import hoplab.router.rip.RipSettings.SplitHorizon;
import hoplab.router.rip.RipSettings.TriggeredUpdates;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RFC 2453 3.4.3 and 3.10. */
class RipSendingTest {
    private final RouterFixture fixture = RouterFixture.started();

    /** RFC 2453 3.9.1 and 4.5. */
    @Test
    void startsWithARequestAndItsTableToTheGroupWithTtlOne() {
        List<Sent> first = new RouterFixture(RouterFixture.config(RipSettings.DEFAULTS))
                .sent.stream().filter(frame -> frame.port() == 0).toList();
        assertThat(first).hasSize(2).allSatisfy(frame -> {
            assertThat(frame.destinationMac()).isEqualTo(0x01005e000009L);
            assertThat(List.of(frame.from(), frame.to(), frame.ttl(), frame.udpDestinationPort()))
                    .isEqualTo(List.of(ETH0, "224.0.0.9", 1, 520));
        });
        assertThat(first.get(0).raw()).endsWith(Wire.wholeTableRequest());
        assertThat(first.get(1).raw()).endsWith(Wire.rip(2, 2, Wire.entry("10.0.2.0/24", 1)));
    }

    @Test
    void repeatsItsRequestOnceWhereNobodyAnswered() {
        RouterFixture fresh = new RouterFixture(RouterFixture.config(RipSettings.DEFAULTS));
        fresh.packet(Wire.udp(A, 520, ETH0, 520, 1, Wire.rip(2, 2, Wire.entry(FAR, 1))));
        fresh.forget().pass(600_000);
        assertThat(fresh.sent)
                .filteredOn(frame -> frame.isRip(1))
                .extracting(Sent::port)
                .containsExactly(1);
    }

    /** RFC 2453 3.6. */
    @ParameterizedTest
    @CsvSource({"25, 25", "26, 25 1", "51, 25 25 1"})
    void putsAtMostTwentyFiveEntriesInAPacket(int routes, String sizes) {
        for (int i = 1; i < routes; i++) {
            fixture.hear(A, "172.20." + i + ".0/24", 1);
        }
        assertThat(fixture.nextPeriodicUpdate(1)).hasSize(routes).doesNotHaveDuplicates();
        assertThat(fixture.responses(1).stream()
                        .map(frame -> "" + frame.entries().size()))
                .containsExactly(sizes.split(" ", -1));
    }

    /** RFC 2453 3.4.3 and 3.10.2. */
    @ParameterizedTest
    @CsvSource({"POISONED_REVERSE, 172.20.0.0/16=16", "SIMPLE, ", "OFF, 172.20.0.0/16=2"})
    void splitHorizonShapesTriggeredPeriodicAndRequestedUpdates(SplitHorizon mode, String sentBack) {
        RouterFixture split = RouterFixture.started(
                RouterFixture.config(RouterFixture.settings(mode, TriggeredUpdates.IMMEDIATE, false)));
        List<String> expected = Stream.ofNullable(sentBack).toList();
        split.hear(A, FAR, 1);
        assertThat(split.advertised(0)).isEqualTo(expected);
        assertThat(split.advertised(1)).containsExactly(FAR + "=2");
        assertThat(split.nextPeriodicUpdate(0))
                .contains("10.0.2.0/24=1")
                .filteredOn(entry -> entry.startsWith(FAR))
                .isEqualTo(expected);
        split.forget().rip(A, 520, Wire.wholeTableRequest());
        assertThat(split.advertised(0))
                .contains("10.0.2.0/24=1")
                .filteredOn(entry -> entry.startsWith(FAR))
                .isEqualTo(expected);
    }

    /** RFC 2453 3.10.1. */
    @Test
    void aTriggeredUpdateCarriesOnlyWhatChangedInOnePacket() {
        fixture.hear(A, FAR, 1);
        fixture.forget().hear(A, Wire.entry("172.22.0.0/16", 3), Wire.entry(FAR, 1), Wire.entry("172.21.0.0/16", 2));
        assertThat(fixture.responses(1))
                .singleElement()
                .extracting(Sent::entries)
                .isEqualTo(List.of("172.21.0.0/16=3", "172.22.0.0/16=4"));
    }

    /** RFC 2453 3.10.1. */
    @Test
    void inRfcModeChangesWaitOneToFiveSecondsAndMerge() {
        RouterFixture paced = RouterFixture.started(
                RouterFixture.config(RouterFixture.settings(SplitHorizon.SIMPLE, TriggeredUpdates.RFC, false)));
        for (int step = 0; step < 150; step++) {
            paced.hear(A, FAR, 1 + step % 14);
            paced.pass(100);
        }
        paced.pass(5_000);
        List<Sent> updates = paced.responses(1);
        assertThat(updates)
                .hasSizeGreaterThan(3)
                .allMatch(update -> update.entries().size() == 1);
        assertThat(updates.getFirst().atMillis()).isEqualTo(2_000);
        for (int i = 1; i < updates.size(); i++) {
            assertThat(updates.get(i).atMillis() - updates.get(i - 1).atMillis())
                    .isBetween(1_000L, 5_000L);
        }
        assertThat(updates.getLast().entries()).containsExactly(FAR + "=11");
    }

    /** RFC 2453 3.10.1. */
    @Test
    void aPeriodicUpdateStandsInForAWaitingTriggeredOne() {
        RipSettings quick = new RipSettings(600, 60_000, 60_000, SplitHorizon.SIMPLE, TriggeredUpdates.RFC, false);
        RouterFixture paced = RouterFixture.started(RouterFixture.config(quick));
        paced.hear(A, FAR, 1);
        paced.forget().hear(A, FAR, 2);
        assertThat(paced.state().rip().updatePending()).isTrue();
        paced.pass(6_000);
        assertThat(paced.responses(1))
                .isNotEmpty()
                .allMatch(update -> update.entries().equals(List.of("10.0.1.0/24=1", FAR + "=3")));
    }

    @Test
    void withTriggersOffAChangeWaitsForThePeriodicUpdate() {
        RouterFixture quiet = RouterFixture.started(
                RouterFixture.config(RouterFixture.settings(SplitHorizon.SIMPLE, TriggeredUpdates.OFF, false)));
        quiet.hear(A, FAR, 1);
        quiet.pass(20_000);
        assertThat(quiet.sent).isEmpty();
        assertThat(quiet.nextPeriodicUpdate(1)).contains(FAR + "=2");
    }

    /** RFC 2453 3.9.1 and 3.10.2. */
    @Test
    void aLinkThatFlapsPoisonsAndRestoresItsRoutesEachTime() {
        fixture.hear(A, FAR, 1);
        fixture.forget().link(0, false);
        assertThat(fixture.advertised(1)).containsExactly("10.0.1.0/24=16", FAR + "=16");
        fixture.forget().link(0, true);
        assertThat(fixture.advertised(1)).containsExactly("10.0.1.0/24=1");
        assertThat(fixture.sent).anyMatch(frame -> frame.port() == 0 && frame.isRip(1));
        fixture.forget().link(0, false);
        assertThat(fixture.advertised(1)).containsExactly("10.0.1.0/24=16");
        fixture.pass(300_000);
        assertThat(fixture.sent).noneMatch(frame -> frame.port() == 0);
    }

    @Test
    void theNetworkOfADeadLinkCanBeLearnedUntilTheLinkReturns() {
        fixture.link(0, false);
        fixture.hear(B, "10.0.1.0/24", 2);
        assertThat(fixture.route("10.0.1.0/24")).isEqualTo("3 via " + B);
        fixture.link(0, true);
        assertThat(fixture.route("10.0.1.0/24"))
                .as("before the learned route could expire")
                .isEqualTo("1 connected");
        fixture.pass(400_000);
        assertThat(fixture.route("10.0.1.0/24")).isEqualTo("1 connected");
        fixture.link(0, false);
        assertThat(fixture.route("10.0.1.0/24")).isEqualTo("none");
    }

    /** RFC 2453 5.1. */
    @Test
    void aPassiveInterfaceLearnsAndIsAdvertisedButOneWithRipOffIsNeither() {
        RipSettings passive = RouterFixture.settings(SplitHorizon.SIMPLE, TriggeredUpdates.IMMEDIATE, true);
        RouterFixture mixed = new RouterFixture(new RouterConfig(
                List.of(
                        RouterFixture.port("eth0", ETH0 + "/24", 1, passive),
                        RouterFixture.port("eth1", ETH1 + "/24", 1, RipSettings.DEFAULTS),
                        RouterFixture.port("eth2", "10.0.3.1/24", 1, null),
                        RouterFixture.port("lo", "10.9.9.9/32", 1, RipSettings.DEFAULTS)),
                List.of(),
                16));
        mixed.hear(A, FAR, 1);
        mixed.rip(A, 520, Wire.wholeTableRequest());
        byte[] update =
                Wire.udp("10.0.3.2", 520, Wire.RIP_GROUP, 520, 1, Wire.rip(2, 2, Wire.entry("172.30.0.0/16", 1)));
        mixed.frame(2, Wire.ethernet(Wire.RIP_MAC, Wire.mac("10.0.3.2"), 0x0800, update));
        mixed.pass(60_000);
        assertThat(mixed.sent).extracting(Sent::port).containsOnly(1);
        assertThat(mixed.drops).containsExactly(DropReason.RIP_PASSIVE, DropReason.RIP_OFF);
        assertThat(mixed.nextPeriodicUpdate(1)).containsExactly("10.0.1.0/24=1", "10.9.9.9/32=1", FAR + "=2");
    }
}
