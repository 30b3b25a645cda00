package hoplab.router;

import static hoplab.router.BgpFixture.AS;
import static hoplab.router.BgpFixture.NETWORK;
import static hoplab.router.BgpFixture.neighbour;
import static hoplab.router.BgpWire.IGP;
import static hoplab.router.BgpWire.localPreference;
import static hoplab.router.BgpWire.med;
import static hoplab.router.BgpWire.message;
import static hoplab.router.BgpWire.nextHop;
import static hoplab.router.BgpWire.open;
import static hoplab.router.BgpWire.parameter;
import static hoplab.router.BgpWire.path;
import static hoplab.router.BgpWire.prefix;
import static hoplab.router.BgpWire.update;
import static hoplab.router.RouterFixture.A;
import static hoplab.router.RouterFixture.A2;
import static hoplab.router.RouterFixture.B;
import static hoplab.router.RouterFixture.ETH0;
import static hoplab.router.RouterFixture.ETH1;
import static hoplab.router.RouterFixture.staticRoute;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.bgp.Bgp;
import hoplab.router.bgp.BgpOptions;
import hoplab.router.bgp.BgpPolicy;
import hoplab.router.bgp.BgpRole;
import hoplab.router.bgp.Communities;
import hoplab.router.bgp.NeighbourSettings;
import hoplab.router.bgp.PolicyClause;
import hoplab.router.bgp.PolicyMap;
import hoplab.router.net.AsPath;
import hoplab.router.net.Prefix;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What goes to whom. Sections are those of RFC 4271. */
class BgpSendingTest {
    private static final String B2 = "10.0.2.3";
    private static final String B3 = "10.0.2.4";
    private static final String WITHDRAWAL = "000208140000";
    private static final PolicyClause.Changes TAGGING = new PolicyClause.Changes(
            null, null, false, null, AsPath.EMPTY, List.of(Communities.NO_EXPORT), true, List.of(), null);

    /** 5.1.2 to 5.1.5. */
    @Test
    void ourAsAndAddressGoOnlyOutwardsAndLocalPreferenceAndMedOnlyInwards() {
        BgpFixture bgp = new BgpFixture(
                neighbour(A, 1),
                neighbour(B, AS),
                neighbour(B2, AS).with(draft -> draft.nextHopSelf = true),
                neighbour(B3, 4));
        bgp.establish(A, 1).announce(med(4_000_000_000L), 1);
        assertThat(bgp.establish(B, AS).updates())
                .containsExactly(body(path(1) + nextHop(A) + med(4_000_000_000L) + localPreference(100)));
        assertThat(bgp.establish(B2, AS).updates())
                .containsExactly(body(path(1) + nextHop(ETH1) + med(4_000_000_000L) + localPreference(100)));
        assertThat(bgp.establish(B3, 4).updates()).containsExactly(body(path(AS, 1) + nextHop(ETH1)));
    }

    /** 5.1.2. */
    @Test
    void aNewSegmentStartsAfter255Numbers() {
        BgpFixture bgp = new BgpFixture(neighbour(A, 1), neighbour(B, 2));
        bgp.establish(A, 1)
                .send(update("", IGP + "500203fe02ff" + "00000001".repeat(255) + nextHop(A), prefix(NETWORK)));
        assertThat(bgp.establish(B, 2).updates())
                .containsExactly(
                        body("5002040402ff0000fde8" + "00000001".repeat(254) + "020100000001" + nextHop(ETH1)));
    }

    /** 9.2. */
    @Test
    void aRouteThatNoLongerFitsIntoAMessageIsWithdrawn() {
        BgpFixture bgp = new BgpFixture(neighbour(A, 1), neighbour(B, 2));
        BgpFixture.Peer sender = bgp.establish(A, 1).announce("", 1);
        BgpFixture.Peer listener = bgp.establish(B, 2);
        listener.take();
        sender.announce("d0630fcf" + "00".repeat(4_047), 1);
        assertThat(listener.updates()).containsExactly(WITHDRAWAL);
        assertThat(bgp.route()).isEqualTo("ebgp 10.0.1.2 1");
    }

    /** 5.1.3. */
    @Test
    void aThirdRoutersAddressIsKeptOnItsSegmentButNeverSentToThatRouter() {
        BgpFixture bgp = new BgpFixture(
                neighbour(B, 1), neighbour(B2, 2), neighbour(B3, 3).with(draft -> draft.nextHopSelf = true));
        BgpFixture.Peer sender = bgp.establish(B, 1).announce("", 1);
        BgpFixture.Peer plain = bgp.establish(B2, 2);
        assertThat(plain.updates()).containsExactly(body(path(AS, 1) + nextHop(B)));
        assertThat(bgp.establish(B3, 3).updates()).containsExactly(body(path(AS, 1) + nextHop(ETH1)));
        sender.send(update("", IGP + path(1) + nextHop(B2), prefix(NETWORK)));
        assertThat(plain.updates()).containsExactly(body(path(AS, 1) + nextHop(ETH1)));
    }

    /** 9.1.3 and 9.2. */
    @Test
    void onlyChangesOfTheBestPathAreSentAndAnInternalOneIsWithdrawnFromInternalPeers() {
        BgpFixture bgp = new BgpFixture(neighbour(A, 1), neighbour(A2, 2), neighbour(B, AS), neighbour(B2, AS));
        BgpFixture.Peer listener = bgp.establish(B2, AS);
        bgp.establish(A, 1).announce("", 1).announce("", 1);
        bgp.establish(A2, 2).announce("", 2, 1);
        assertThat(listener.updates()).hasSize(1);
        bgp.establish(B, AS).announce(localPreference(200), 3, 1);
        assertThat(listener.updates()).containsExactly(WITHDRAWAL);
    }

    /** RFC 8212 3. A policy that is added needs no reset. */
    @Test
    void anExternalPeeringWithNoPolicyTakesAndGivesNothing() {
        BgpFixture bgp = new BgpFixture(draft -> draft.requiresPolicy = true, neighbour(A, 1), neighbour(B, 2));
        bgp.establish(A, 1).announce("", 1);
        BgpFixture.Peer listener = bgp.establish(B, 2);
        assertThat(bgp.route()).isEqualTo("none");
        NeighbourSettings open = neighbour(A, 1).with(draft -> draft.in = permit(PolicyClause.Changes.NONE));
        bgp.configure(draft -> draft.neighbours = List.of(open, neighbour(B, 2)));
        assertThat(bgp.route()).isEqualTo("ebgp 10.0.1.2 1");
        assertThat(listener.updates()).isEmpty();
        bgp.configure(draft -> draft.neighbours =
                List.of(open, neighbour(B, 2).with(each -> each.out = permit(PolicyClause.Changes.NONE))));
        assertThat(listener.updates()).hasSize(1);
    }

    /** 9.4, with FRR's import check, origins and MEDs. */
    @Test
    void aNetworkNeedsExactlyItsRouteAndARedistributedRouteIsIncomplete() {
        BgpFixture bgp = new BgpFixture(
                draft -> {
                    draft.importCheck = true;
                    draft.networks = List.of(new BgpOptions.Network(Prefix.parse(NETWORK), null));
                },
                neighbour(A, 1));
        BgpFixture.Peer listener = bgp.establish(A, 1);
        bgp.staticRoutes(staticRoute("20.0.0.0/9", B, 1));
        assertThat(listener.updates()).isEmpty();
        bgp.staticRoutes(staticRoute(NETWORK, B, 1));
        assertThat(listener.updates()).containsExactly(body(path(AS) + nextHop(ETH0) + med(0)));
        bgp.configure(draft -> {
            draft.networks = List.of();
            draft.sources = List.of(new BgpOptions.Source("static", 7, null));
        });
        assertThat(listener.updates())
                .containsExactly(body(path(AS) + nextHop(ETH0) + med(7)).replace(IGP, "40010102"));
    }

    /** 9.2.2.2, 5.1.6 and 5.1.7. */
    @Test
    void anAggregateLastsWhileALongerPrefixDoes() {
        BgpFixture bgp = new BgpFixture(
                draft -> draft.aggregates = List.of(new BgpOptions.Aggregate(Prefix.parse(NETWORK), true, false)),
                neighbour(A, 1),
                neighbour(B, 2));
        BgpFixture.Peer listener = bgp.establish(B, 2);
        BgpFixture.Peer sender = bgp.establish(A, 1)
                .send(update("", IGP + path(1, 9) + nextHop(A), prefix("20.1.0.0/16"))
                        + update("", IGP + path(1, 8) + nextHop(A), prefix("20.2.0.0/16")));
        assertThat(listener.updates())
                .containsExactly(body(path(AS) + nextHop(ETH1) + "400600" + "c007080000fde805050505"));
        bgp.configure(draft -> draft.aggregates = List.of(new BgpOptions.Aggregate(Prefix.parse(NETWORK), true, true)));
        assertThat(bgp.route()).isEqualTo("ibgp 0.0.0.0 1 {8,9}");
        listener.take();
        sender.send(update(prefix("20.1.0.0/16") + prefix("20.2.0.0/16"), "", ""));
        assertThat(listener.updates()).containsExactly(WITHDRAWAL);
    }

    /** 9.2.1.1. */
    @Test
    void withinTheAdvertisementIntervalOnlyTheLastStateIsSent() {
        BgpFixture bgp = new BgpFixture(
                neighbour(A, 1),
                neighbour(B, 2).with(draft -> draft.timers = new NeighbourSettings.Timers(60, 180, 120, 30)));
        BgpFixture.Peer listener = bgp.establish(B, 2);
        bgp.establish(A, 1).announce("", 1).withdraw().announce("", 1, 8).announce("", 1, 9);
        bgp.pass(22_000);
        assertThat(listener.updates()).containsExactly(body(path(AS, 1) + nextHop(ETH1)));
        bgp.pass(8_000);
        assertThat(listener.updates()).containsExactly(body(path(AS, 1, 9) + nextHop(ETH1)));
    }

    /** RFC 4456 6, 8 and 10. */
    @Test
    void aReflectorPassesAClientsRouteToAllAndAnothersToClientsOnly() {
        BgpFixture bgp = new BgpFixture(
                neighbour(B, AS).with(draft -> draft.client = true),
                neighbour(B2, AS).with(draft -> draft.nextHopSelf = true),
                neighbour(B3, AS),
                neighbour(A, 1));
        BgpFixture.Peer client = bgp.establish(B, AS).announce(med(3) + localPreference(7) + "800a0409090909", 9);
        BgpFixture.Peer other = bgp.establish(B2, AS);
        assertThat(other.updates())
                .containsExactly(body(path(9) + nextHop(B) + med(3) + localPreference(7) + "8009040a000202"
                        + "800a080505050509090909"));
        assertThat(bgp.establish(A, 1).updates()).containsExactly(body(path(AS, 9) + nextHop(ETH0)));
        for (String looped : List.of("80090405050505", "800a0405050505")) {
            client.announce(looped, 9);
            assertThat(bgp.route()).isEqualTo("none");
        }
        other.announce("", 8);
        assertThat(client.updates()).hasSize(1);
        assertThat(bgp.establish(B3, AS).updates()).isEmpty();
    }

    /** RFC 1997. */
    @ParameterizedTest
    @CsvSource({"ffffff01, 1, 0", "ffffff03, 1, 0", "ffffff02, 0, 0", "00010002, 1, 1"})
    void wellKnownCommunitiesLimitHowFarARouteGoes(String community, int inside, int outside) {
        BgpFixture bgp = new BgpFixture(neighbour(A, 1), neighbour(B, AS), neighbour(B2, 2));
        bgp.establish(A, 1).announce("c00804" + community, 1);
        assertThat(bgp.establish(B, AS).updates()).hasSize(inside).allMatch(body -> body.contains(community));
        assertThat(bgp.establish(B2, 2).updates()).hasSize(outside).allMatch(body -> body.contains(community));
    }

    /** RFC 1997. */
    @Test
    void aCommunityThatOurOwnPolicyAddsStillReachesThatNeighbour() {
        BgpFixture bgp = new BgpFixture(neighbour(A, 1), neighbour(B, 2).with(draft -> draft.out = permit(TAGGING)));
        bgp.establish(A, 1).announce("", 1);
        assertThat(bgp.establish(B, 2).updates()).containsExactly(body(path(AS, 1) + nextHop(ETH1) + "c00804ffffff01"));
    }

    /** RFC 2918 4. */
    @Test
    void aRefreshRepeatsTheTableAndIsAskedOnlyOfThoseWhoOfferIt() {
        BgpFixture bgp = new BgpFixture(neighbour(A, 1), neighbour(B, 2));
        BgpFixture.Peer old =
                bgp.establish(A, 1, open(1, 180, A, parameter("410400000001"))).announce("", 1);
        BgpFixture.Peer listener = bgp.establish(B, 2);
        List<String> first = listener.updates();
        assertThat(listener.send(message(5, "00020001")).take()).isEmpty();
        assertThat(listener.send(message(5, "00010001")).updates()).hasSize(1).isEqualTo(first);
        old.take();
        bgp.router.router.clearRoutes(Bgp.TYPE, List.of("*", "soft", "in"), bgp.router.now);
        bgp.pass(1);
        assertThat(listener.take()).containsExactly(message(5, "00010001"));
        assertThat(old.take()).isEmpty();
    }

    /** RFC 9234 4.2 and 5. */
    @Test
    void rolesMustPairAndARouteFromAProviderOrPeerGoesOnlyToCustomers() {
        BgpFixture bgp = new BgpFixture(
                neighbour(A, 1).with(draft -> draft.role = BgpRole.CUSTOMER),
                neighbour(B, 2).with(draft -> draft.role = BgpRole.PEER),
                neighbour(B2, 3).with(draft -> draft.role = BgpRole.PROVIDER));
        assertThat(bgp.connect(A, 1).send(open(1, 180, A, parameter("090104"))).error())
                .isEqualTo("2/11");
        BgpFixture.Peer provider = bgp.establish(A, 1, open(1, 180, A, parameter("090100410400000001")))
                .announce("", 1);
        BgpFixture.Peer peer = bgp.establish(B, 2);
        BgpFixture.Peer customer = bgp.establish(B2, 3);
        assertThat(peer.updates()).isEmpty();
        assertThat(customer.updates()).containsExactly(body(path(AS, 1) + nextHop(ETH1) + "c0230400000001"));
        provider.withdraw();
        customer.announce("c0230400000009", 3);
        peer.announce("c0230400000009", 2);
        assertThat(bgp.route()).isEqualTo("none");
        customer.announce("", 3);
        assertThat(peer.updates()).containsExactly(body(path(AS, 3) + nextHop(B2) + "c023040000fde8"));
    }

    private static BgpPolicy permit(PolicyClause.Changes changes) {
        return new BgpPolicy(
                null,
                null,
                null,
                new PolicyMap("M", List.of(new PolicyClause(10, true, PolicyClause.Match.ALL, changes))));
    }

    private static String body(String attributes) {
        return update("", IGP + attributes, prefix(NETWORK)).substring(38);
    }
}
