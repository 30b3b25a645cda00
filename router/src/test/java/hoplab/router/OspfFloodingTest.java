package hoplab.router;

import static hoplab.router.OspfFixture.E;
import static hoplab.router.OspfFixture.FIRST;
import static hoplab.router.OspfFixture.LAN;
import static hoplab.router.OspfFixture.LINE;
import static hoplab.router.OspfFixture.OWN;
import static hoplab.router.OspfFixture.aged;
import static hoplab.router.OspfFixture.external;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.ospf.InterfaceState;
import hoplab.router.ospf.Lsa;
import hoplab.router.ospf.LsaBody;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfOptions;
import hoplab.router.ospf.OspfPacket;
import hoplab.router.ospf.OspfPacket.Acknowledgment;
import hoplab.router.ospf.OspfPacket.Update;
import hoplab.router.ospf.OspfSettings;
import hoplab.router.table.Route;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Flooding, ageing and the router's own LSAs. The sections are those of RFC 2328. */
class OspfFloodingTest {
    private static final OspfSettings SLOW = LINE.with(draft -> draft.pacing = OspfSettings.Pacing.RFC);

    /** 13.1: each is newer than the one before it. */
    @Test
    void theSequenceNumberDecidesThenTheChecksumThenTheAge() {
        List<Lsa> byChecksum = IntStream.range(0, 9)
                .mapToObj(metric -> Lsa.of(
                        Lsa.EXTERNAL,
                        E,
                        external(1, 0).id(),
                        external(1, 0).router(),
                        1,
                        LsaBody.external(24, true, metric, 0, 0),
                        0))
                .sorted(Comparator.comparingInt(Lsa::checksum))
                .toList();
        Lsa best = byChecksum.getLast();
        List<Lsa> order = List.of(
                external(1, FIRST),
                external(1, -1),
                byChecksum.getFirst(),
                aged(best, 1_000),
                aged(best, 99),
                aged(best, Lsa.MAX_AGE));
        for (int at = 1; at < order.size(); at++) {
            for (List<Lsa> arrivals : List.of(
                    order.subList(at - 1, at + 1), order.subList(at - 1, at + 1).reversed())) {
                OspfFixture lab = new OspfFixture(LINE);
                lab.peer("8.8.8.8", 1).hello().send(new OspfPacket.Description(1_500, E, 7, 1, List.of()));
                lab.full("9.9.9.9", 0).update(arrivals.getFirst()).update(arrivals.getLast());
                Lsa newer = order.get(at);

                assertThat(lab.database(Lsa.EXTERNAL))
                        .singleElement()
                        .matches(held -> held.checksum() == newer.checksum() && held.age(0) == newer.age(0));
            }
        }
    }

    /** 13.3 and 13.5. The router's role on eth0 is given, and the LSA comes from the DR, the BDR or another router there. */
    @ParameterizedTest
    @CsvSource({
        "DR, other, eth0 224.0.0.5, ''",
        "DR, bdr, '', eth0 224.0.0.5",
        "BACKUP, other, '', ''",
        "BACKUP, dr, '', eth0 224.0.0.5",
        "DR_OTHER, dr, '', eth0 224.0.0.6"
    })
    void onlyTheDrFloodsBackAndTheOthersStillAwaitAcknowledgments(
            InterfaceState role, String from, String flooded, String acknowledged) {
        OspfFixture lab = new OspfFixture(LAN);
        String dr = role == InterfaceState.DR ? "10.0.0.5" : "10.0.0.9";
        String bdr = role == InterfaceState.BACKUP ? "10.0.0.5" : "10.0.0.8";
        lab.pass(role == InterfaceState.DR ? 40_000 : 0);
        Map<String, OspfFixture.Peer> peers = new LinkedHashMap<>();
        if (role != InterfaceState.DR) {
            peers.put("dr", lab.peer("9.9.9.9", 0).hello(dr, role == InterfaceState.BACKUP ? "0.0.0.0" : bdr));
        }
        if (role != InterfaceState.BACKUP) {
            peers.put("bdr", lab.peer("8.8.8.8", 0).hello(dr, bdr));
        }
        if (role != InterfaceState.DR_OTHER) {
            peers.put("other", lab.peer("2.2.2.2", 0).hello(dr, bdr));
        }
        peers.values().forEach(OspfFixture.Peer::exchange);
        lab.pass(500);
        peers.values().forEach(OspfFixture.Peer::acknowledge);
        assertThat(lab.link(0).state()).isEqualTo(role);
        assertThat(lab.destinations(Update.class))
                .containsOnly(role == InterfaceState.DR_OTHER ? "eth0 224.0.0.6" : "eth0 224.0.0.5");
        lab.sent.clear();
        peers.remove(from).update(external(1, FIRST));
        lab.pass(1_000);

        assertThat(String.join(",", lab.destinations(Update.class))).isEqualTo(flooded);
        assertThat(String.join(",", lab.destinations(Acknowledgment.class))).isEqualTo(acknowledged);
        lab.sent.clear();
        lab.pass(4_000);
        assertThat(lab.destinations(Update.class))
                .containsExactly("eth0 " + peers.values().iterator().next().address);
    }

    /** 13.6, 13.7, and 13 step 7. */
    @Test
    void anLsaIsSentAgainUntilThatInstanceIsAcknowledgedOrComesBack() {
        OspfFixture lab = new OspfFixture(LINE);
        OspfFixture.Peer source = lab.full("9.9.9.9", 0);
        OspfFixture.Peer peer = lab.full("8.8.8.8", 1);
        source.acknowledge().update(external(1, FIRST + 1), external(2, FIRST));
        peer.send(new Acknowledgment(List.of(external(1, FIRST))));
        lab.pass(1_000);
        lab.sent.clear();
        lab.pass(10_000);
        assertThat(lab.packets(Update.class))
                .map(update -> update.lsas().size() + " of age "
                        + update.lsas().getFirst().age(0))
                .containsExactly("2 of age 6", "2 of age 11");

        lab.sent.clear();
        peer.send(new Acknowledgment(List.of(external(1, FIRST + 1)))).update(external(2, FIRST));
        assertThat(peer.unacknowledged()).isZero();
        assertThat(lab.sent).isEmpty();
        peer.update(external(2, FIRST));
        assertThat(lab.destinations(Acknowledgment.class)).containsExactly("eth1 224.0.0.5");
    }

    /** 13 steps 4 and 8. */
    @Test
    void anOlderInstanceIsAnsweredOnceASecondAndAnUnknownFlushIsOnlyAcknowledged() {
        OspfFixture lab = new OspfFixture(LINE);
        OspfFixture.Peer peer = lab.full("9.9.9.9", 0).update(external(1, FIRST + 1));
        lab.pass(2_000);
        lab.sent.clear();
        peer.update(external(1, FIRST)).update(external(1, FIRST));
        lab.pass(1_000);
        peer.update(external(1, FIRST));
        assertThat(lab.sent)
                .map(out -> ((Update) out.packet()).lsas().getFirst().sequence())
                .containsExactly(FIRST + 1, FIRST + 1);

        peer.update(aged(external(2, FIRST), Lsa.MAX_AGE));
        assertThat(lab.packets(Acknowledgment.class)).hasSize(1);
        assertThat(lab.database(Lsa.EXTERNAL)).hasSize(1);
        lab.peer("8.8.8.8", 1).hello().send(new OspfPacket.Description(1_500, E, 7, 1, List.of()));
        peer.update(aged(external(2, FIRST), Lsa.MAX_AGE));
        assertThat(lab.database(Lsa.EXTERNAL)).hasSize(2);
    }

    /** 13 step 5a, and G.1. */
    @Test
    void minLsArrivalHoldsOnlyWithTheRfcsPacing() {
        for (OspfSettings settings : List.of(SLOW, LINE)) {
            OspfFixture lab = new OspfFixture(settings);
            lab.full("9.9.9.9", 0).update(external(1, FIRST)).update(external(1, FIRST + 1));
            lab.pass(1_000);

            assertThat(lab.packets(Acknowledgment.class))
                    .flatMap(Acknowledgment::headers)
                    .hasSize(settings.equals(SLOW) ? 1 : 2);
            assertThat(lab.drops()).isEqualTo(settings.equals(SLOW) ? Map.of("ospf-lsa-too-soon", 1L) : Map.of());
        }
    }

    /** 12.4. */
    @Test
    void minLsIntervalDefersAChangeAndImmediatePacingDampsOnlyAStorm() {
        OspfFixture slow = new OspfFixture(SLOW);
        slow.change(0, draft -> draft.cost = 7);
        slow.pass(4_999);
        assertThat(slow.ownRouterLsa().sequence()).isEqualTo(FIRST);
        slow.pass(1);
        assertThat(LsaBody.links(slow.ownRouterLsa()).getFirst().metric()).isEqualTo(7);

        OspfFixture quick = new OspfFixture(LINE);
        IntStream.range(2, 200).forEach(cost -> quick.change(0, draft -> draft.cost = cost));
        assertThat(quick.ownRouterLsa().sequence()).isEqualTo(FIRST + 19);
        quick.pass(1_000);
        assertThat(LsaBody.links(quick.ownRouterLsa()).getFirst().metric()).isEqualTo(199);
    }

    /** 12.4 and 14. */
    @Test
    void ownLsasAreRefreshedAndOthersLeaveAtMaxAgeOnceThatIsAcknowledged() {
        OspfFixture lab = new OspfFixture(LINE);
        OspfFixture.Peer peer = lab.full("9.9.9.9", 0).update(aged(external(1, FIRST), 1_700));
        int sequence = lab.ownRouterLsa().sequence();
        lab.pass(1_799_000, peer);
        assertThat(lab.ownRouterLsa().sequence()).isEqualTo(sequence);
        lab.pass(1_000, peer);
        assertThat(lab.ownRouterLsa().sequence()).isEqualTo(sequence + 1);
        lab.pass(99_000, peer.hello());
        assertThat(lab.database(Lsa.EXTERNAL)).singleElement().matches(lsa -> lsa.age(0) == 3_599);
        lab.pass(20_000, peer.hello());
        assertThat(lab.database(Lsa.EXTERNAL)).singleElement().matches(Lsa::isMaxAge);
        peer.acknowledge();

        assertThat(lab.database(Lsa.EXTERNAL)).isEmpty();
    }

    /** 13.4. */
    @Test
    void whatTheRouterSentBeforeARestartIsOutbidOrFlushed() {
        OspfFixture lab = new OspfFixture(
                LINE,
                OspfOptions.DEFAULTS.withSources(List.of(new OspfOptions.Source("static", 20, 2, null))),
                Map.of());
        lab.full("9.9.9.9", 0)
                .update(
                        Lsa.of(Lsa.ROUTER, E, OWN, OWN, 77, LsaBody.router(0, List.of()), 0),
                        Lsa.of(Lsa.EXTERNAL, E, Wire.ip("172.20.0.0"), OWN, 5, LsaBody.external(24, true, 1, 0, 0), 0),
                        Lsa.of(
                                Lsa.NETWORK,
                                E,
                                Wire.ip("10.0.0.5"),
                                Wire.ip("4.4.4.4"),
                                FIRST,
                                LsaBody.network(24, 1, 2),
                                0));
        assertThat(lab.ownRouterLsa().sequence()).isEqualTo(78);
        assertThat(lab.database()).filteredOn(Lsa::isMaxAge).map(Lsa::type).containsExactly(Lsa.NETWORK, Lsa.EXTERNAL);
        lab.addStaticRoutes(1);

        assertThat(lab.database(Lsa.EXTERNAL)).singleElement().matches(lsa -> lsa.sequence() == 6 && !lsa.isMaxAge());
    }

    /** 12.1.6. */
    @Test
    void theLastSequenceNumberIsFlushedBeforeTheFirstIsUsedAgain() {
        OspfFixture lab = new OspfFixture(LINE);
        OspfFixture.Peer peer = lab.full("9.9.9.9", 0)
                .update(Lsa.of(Lsa.ROUTER, E, OWN, OWN, Integer.MAX_VALUE, LsaBody.router(0, List.of()), 0));
        lab.pass(6_000);
        assertThat(lab.ownRouterLsa()).matches(lsa -> lsa.isMaxAge() && lsa.sequence() == Integer.MAX_VALUE);
        peer.acknowledge();
        lab.pass(10);

        assertThat(lab.ownRouterLsa()).matches(lsa -> !lsa.isMaxAge() && lsa.sequence() == FIRST);
    }

    /** 14.1. */
    @Test
    void aCleanStopFlushesTheOwnLsasAndSaysGoodbye() {
        OspfFixture lab = new OspfFixture(LINE);
        lab.full("9.9.9.9", 0);
        lab.sent.clear();
        lab.router.reconfigure(
                new RouterConfig(
                        lab.router.config().interfaces().stream()
                                .map(link -> link.with(Ospf.SETTINGS, null))
                                .toList(),
                        List.of(),
                        ProtocolValues.NONE),
                lab.now);
        lab.pass(60_000);

        assertThat(lab.packets(Update.class))
                .flatMap(Update::lsas)
                .singleElement()
                .matches(Lsa::isMaxAge);
        assertThat(lab.packets(OspfPacket.Hello.class))
                .singleElement()
                .matches(hello -> hello.neighbours().isEmpty());
    }

    /** 12.4.1.1, 12.4.1.2 and 16.1 step 2b. The neighbour's links are unnumbered, and their sum passes 16 bits. */
    @Test
    void aLinkIsAdvertisedOnceFullAndUsedOnlyWhileItsFarEndLinksBack() {
        OspfFixture lab = new OspfFixture(LINE.with(draft -> draft.cost = 65_535));
        OspfFixture.Peer peer = lab.peer("9.9.9.9", 0).hello();
        assertThat(LsaBody.links(lab.ownRouterLsa()))
                .map(LsaBody.RouterLink::type)
                .containsExactly(3, 3);
        peer.exchange();
        lab.pass(10);
        assertThat(LsaBody.links(lab.ownRouterLsa()))
                .map(LsaBody.RouterLink::type)
                .containsExactly(1, 3, 3);
        LsaBody.RouterLink stub = new LsaBody.RouterLink(3, Wire.ip("10.9.0.0"), 0xffff0000, 65_535);
        Lsa linked = Lsa.of(
                Lsa.ROUTER,
                E,
                peer.id,
                peer.id,
                FIRST + 1,
                LsaBody.router(0, List.of(stub, new LsaBody.RouterLink(1, OWN, 3, 1))),
                0);
        List<List<Integer>> metrics = new ArrayList<>();
        for (Lsa lsa : List.of(
                Lsa.of(Lsa.ROUTER, E, peer.id, peer.id, FIRST, LsaBody.router(0, List.of(stub)), 0),
                linked,
                aged(linked, Lsa.MAX_AGE))) {
            peer.acknowledge().update(lsa);
            lab.pass(1_000);
            metrics.add(lab.router.state(lab.now).routes().stream()
                    .filter(route -> route.type().isLearned())
                    .map(Route::metric)
                    .toList());
        }

        assertThat(metrics).containsExactly(List.of(), List.of(131_070), List.of());
    }
}
