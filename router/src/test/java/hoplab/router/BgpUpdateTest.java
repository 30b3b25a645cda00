package hoplab.router;

import static hoplab.router.BgpFixture.AS;
import static hoplab.router.BgpFixture.NETWORK;
import static hoplab.router.BgpFixture.neighbour;
import static hoplab.router.BgpWire.IGP;
import static hoplab.router.BgpWire.localPreference;
import static hoplab.router.BgpWire.message;
import static hoplab.router.BgpWire.nextHop;
import static hoplab.router.BgpWire.open;
import static hoplab.router.BgpWire.path;
import static hoplab.router.BgpWire.prefix;
import static hoplab.router.BgpWire.update;
import static hoplab.router.RouterFixture.A;
import static hoplab.router.RouterFixture.A2;
import static hoplab.router.RouterFixture.B;
import static hoplab.router.RouterFixture.ETH0;
import static hoplab.router.RouterFixture.staticRoute;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** UPDATEs that arrive, their errors and their next hops. Sections are those of RFC 4271. */
class BgpUpdateTest {
    private static final String USUAL = IGP + path(65_001) + nextHop(A);
    private static final String FROM_A = "ebgp 10.0.1.2 65001";

    private final BgpFixture bgp =
            new BgpFixture(neighbour(A, 65_001), neighbour(B, AS), neighbour("10.0.2.3", 65_003));
    private final BgpFixture.Peer external = bgp.establish(A, 65_001);
    private final BgpFixture.Peer internal = bgp.establish(B, AS);

    /** 4.3. */
    @ParameterizedTest
    @CsvSource({
        "00, 0.0.0.0/0",
        "01ff, 128.0.0.0/1",
        "0814, 20.0.0.0/8",
        "0914ff, 20.128.0.0/9",
        "19140102ff, 20.1.2.128/25",
        "2014010203, 20.1.2.3/32"
    })
    void aPrefixTakesOnlyTheBytesThatItNeeds(String hex, String prefix) {
        external.send(update("", USUAL, hex));
        assertThat(bgp.route(prefix)).isEqualTo(FROM_A);
        assertThat(internal.updates()).singleElement().asString().endsWith(localPreference(100) + prefix(prefix));
    }

    /** 4.3, 9 and RFC 4724 2. */
    @Test
    void anAnnouncementBeatsAWithdrawalAndEmptyOrUnknownOnesChangeNothing() {
        external.send(update(prefix(NETWORK), USUAL, prefix(NETWORK))
                + update("", "", "")
                + update(prefix("30.0.0.0/8"), "", ""));
        assertThat(bgp.route()).isEqualTo(FROM_A);
    }

    /** 4.3 and 5. */
    @Test
    void attributesMayComeInAnyOrderAndWithLongLengths() {
        external.send(update("", nextHop(A) + "5002000602010000fde9" + "5001000100", prefix(NETWORK)));
        assertThat(bgp.route()).isEqualTo(FROM_A);
    }

    /** 4.3 and RFC 7606 5.1. */
    @Test
    void twoThousandPrefixesGoInFullMessagesAndWithdrawalsInTheirOwn() {
        List<String> all = IntStream.range(0, 2_000)
                .mapToObj(number -> "18" + Integer.toHexString(0x140000 + number))
                .toList();
        external.send(update("", USUAL, String.join("", all.subList(0, 1_000)))
                + update("", USUAL, String.join("", all.subList(1_000, 2_000))));
        BgpFixture.Peer late = bgp.establish("10.0.2.3", 65_003);
        assertThat(late.updates()).hasSize(2).allMatch(body -> 19 + body.length() / 2 <= 4_096);
        external.send(update(all.getFirst(), USUAL, prefix("30.0.0.0/8")));
        assertThat(late.updates()).hasSize(2).contains("0004181400000000");
    }

    /** 3.1, 9 and 9.1.2. */
    @Test
    void aRouteThatCannotBeUsedStillReplacesTheOldOneAndIsNoError() {
        for (String unusable : List.of(
                IGP + path(65_001, AS, 7) + nextHop(A),
                IGP + path(65_001) + nextHop(ETH0),
                IGP + path(65_001) + nextHop(B))) {
            external.announce("", 65_001).send(update("", unusable, prefix(NETWORK)));
            assertThat(bgp.route()).isEqualTo("none");
        }
        assertThat(external.error()).isEqualTo("none");
    }

    /** 5 and 6.3. */
    @Test
    void anUnknownAttributeIsPassedOnDroppedOrRefusedByItsFlags() {
        external.announce("c06302abcd" + "806401ef", 65_001);
        assertThat(internal.updates())
                .singleElement()
                .asString()
                .contains("e06302abcd")
                .doesNotContain("6401ef");
        assertThat(external.announce("406500", 65_001).error()).isEqualTo("3/2");
    }

    /** RFC 7606 3, 4 and 7, and RFC 7607. Each stands first, so that it is the one of its type that counts. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "40010103",
                "4001020000",
                "c0010100",
                "4002020200",
                "400206020200000001",
                "400206090100000001",
                "400206020100000000",
                "4003030a0002",
                "400304e0000001",
                "800403000001",
                "4005020001",
                "c00803000001",
                "c00800",
                "800903000001",
                "c023020001",
                "c063ff"
            })
    void aBadAttributeWithdrawsTheRouteAndKeepsThePeering(String bad) {
        internal.announce("", 7).send(update("", bad + IGP + path(7) + nextHop(B), prefix(NETWORK)));
        assertThat(bgp.route()).isEqualTo("none");
        assertThat(internal.error()).isEqualTo("none");
    }

    /** RFC 7606 3 d. */
    @Test
    void soDoesAMissingOne() {
        for (String attributes : List.of(path(65_001) + nextHop(A), IGP + nextHop(A), IGP + path(65_001))) {
            external.announce("", 65_001).send(update("", attributes, prefix(NETWORK)));
            assertThat(bgp.route()).isEqualTo("none");
        }
    }

    /** RFC 7606 3 g, 7.5, 7.6, 7.7, 7.9 and 7.10. */
    @ParameterizedTest
    @ValueSource(
            strings = {"40010102", "40060100", "c00703000001", "40050400000999", "80090405050505", "800a0405050505"})
    void someAttributesAreOnlyDropped(String attribute) {
        external.announce(attribute, 65_001);
        assertThat(internal.updates())
                .containsExactly(update("", USUAL + localPreference(100), prefix(NETWORK))
                        .substring(38));
    }

    /** RFC 7606 5.3. */
    @ParameterizedTest
    @CsvSource({"00000000211401020304, 3/10", "000000001814, 3/10", "00090000, 3/1", "00000009, 3/1"})
    void prefixesThatCannotBeReadEndThePeering(String body, String error) {
        assertThat(external.send(message(2, body)).error()).isEqualTo(error);
    }

    /** RFC 6793 4.2.2 and 4.2.3. */
    @Test
    void aTwoByteSpeakerCarriesLargeNumbersInAs4Path() {
        BgpFixture.Peer old = bgp.establish("10.0.2.3", 65_003, open(65_003, 180, "3.3.3.3", ""));
        external.announce("c011060201fa56ea01", 65_001, 4_200_000_000L);
        assertThat(old.updates())
                .singleElement()
                .asString()
                .contains("4002080203fde8fde95ba0", "c0110e02030000fde80000fde9fa56ea00");
        external.withdraw();
        String start = IGP + "4002060202fdeb5ba0" + nextHop("10.0.2.3");
        old.send(update("", start + "c011060201fa56ea00", prefix(NETWORK)));
        assertThat(bgp.route()).isEqualTo("ebgp 10.0.2.3 65003 4200000000");
        old.send(update("", start + "c0110e0203000000010000000200000003", prefix(NETWORK)));
        assertThat(bgp.route()).isEqualTo("ebgp 10.0.2.3 65003 23456");
    }

    /** 5.1.3. */
    @Test
    void aThirdRoutersAddressOnTheLinkIsAccepted() {
        external.send(update("", IGP + path(65_001) + nextHop(A2), prefix(NETWORK)));
        assertThat(bgp.route()).isEqualTo("ebgp 10.0.1.3 65001");
    }

    /** 9.1.2 and 9.1.2.1. */
    @Test
    void aNextHopFollowsTheLongestMatchButNoDefaultRoute() {
        internal.send(update("", IGP + path(7) + nextHop("9.9.9.9"), prefix(NETWORK)));
        bgp.staticRoutes(staticRoute("0.0.0.0/0", A, 1));
        assertThat(bgp.route()).isEqualTo("none");
        assertThat(external.updates()).isEmpty();
        bgp.staticRoutes(staticRoute("9.0.0.0/8", A, 1));
        assertThat(bgp.route()).isEqualTo("ibgp 10.0.1.2 7");
        bgp.staticRoutes(staticRoute("9.0.0.0/8", A, 1), staticRoute("9.9.0.0/16", B, 1));
        assertThat(bgp.route()).isEqualTo("ibgp 10.0.2.2 7");
    }

    /** 9.1.2.1. */
    @Test
    void aNextHopResolvesThroughAnotherBgpRouteButNeverInACircle() {
        internal.send(update("", IGP + path(7) + nextHop("30.0.0.1"), prefix(NETWORK))
                + update("", IGP + path(7) + nextHop(B), prefix("30.0.0.0/8")));
        assertThat(bgp.route()).isEqualTo("ibgp 10.0.2.2 7");
        for (String circular : List.of("20.0.0.1", "30.0.0.2")) {
            internal.send(update("", IGP + path(7) + nextHop(circular), prefix("30.0.0.0/8")));
            assertThat(List.of(bgp.route(), bgp.route("30.0.0.0/8"))).containsOnly("none");
        }
    }
}
