package hoplab.router;

import static hoplab.router.OspfFixture.E;
import static hoplab.router.OspfFixture.FIRST;
import static hoplab.router.OspfFixture.LAN;
import static hoplab.router.OspfFixture.LINE;
import static hoplab.router.OspfFixture.OWN;
import static hoplab.router.OspfFixture.aged;
import static hoplab.router.OspfFixture.external;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.ospf.AreaOptions;
import hoplab.router.ospf.InterfaceState;
import hoplab.router.ospf.Lsa;
import hoplab.router.ospf.LsaBody;
import hoplab.router.ospf.NeighbourState;
import hoplab.router.ospf.OspfOptions;
import hoplab.router.ospf.OspfPacket;
import hoplab.router.ospf.OspfPacket.Description;
import hoplab.router.ospf.OspfSettings;
import hoplab.router.ospf.OspfState;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hellos, elections and the exchange of databases. The sections are those of RFC 2328. */
class OspfNeighboursTest {
    private static final String NOBODY = "0.0.0.0";
    private static final int OPENING = Description.INIT | Description.MORE | Description.MASTER;

    /** 10.5, and RFC 3101 2.1. */
    @ParameterizedTest
    @CsvSource({
        "-256, 9, 2, 40, ospf-hello-interval",
        "-256, 10, 2, 41, ospf-dead-interval",
        "-256, 10, 0, 40, ospf-area-type",
        "-256, 10, 10, 40, ospf-area-type",
        "-512, 10, 2, 40, ospf-mask"
    })
    void aHelloMustMatchButAPointToPointLinkComparesNoMask(
            int mask, int interval, int options, int dead, String cause) {
        for (OspfSettings settings : List.of(LAN, LINE)) {
            OspfFixture lab = new OspfFixture(settings);
            lab.peer("9.9.9.9", 0).send(new OspfPacket.Hello(mask, interval, options, 1, dead, 0, 0, List.of()));

            assertThat(lab.drops())
                    .isEqualTo(cause.equals("ospf-mask") && !settings.isBroadcast() ? Map.of() : Map.of(cause, 1L));
            assertThat(lab.link(0).rejected())
                    .map(OspfState.Rejected::cause)
                    .containsExactlyElementsOf(lab.drops().keySet());
        }
    }

    /** 10.3 and 10.6. */
    @Test
    void aNeighbourIsLostByAHelloThatOmitsUsByTheDeadTimerOrWithItsLink() {
        OspfFixture lab = new OspfFixture(LINE);
        OspfFixture.Peer peer = lab.full("9.9.9.9", 0);
        assertThat(peer.send(peer.greeting(NOBODY, NOBODY)).state()).isEqualTo(NeighbourState.INIT);
        assertThat(peer.send(new Description(1_500, E, OPENING, 1, List.of())).state())
                .isEqualTo(NeighbourState.EXCHANGE);
        lab.pass(39_999);
        assertThat(peer.state()).isEqualTo(NeighbourState.EXCHANGE);
        lab.pass(1);
        assertThat(peer.state()).isEqualTo(NeighbourState.DOWN);
        peer.hello();
        lab.router.setLinkUp(0, false, lab.now);
        assertThat(peer.state()).isEqualTo(NeighbourState.DOWN);
    }

    /** 8.2 and A.3.2. */
    @Test
    void aLanKnowsANeighbourByItsAddressAndAPointToPointLinkByItsId() {
        for (OspfSettings settings : List.of(LAN, LINE)) {
            OspfFixture lab = new OspfFixture(settings);
            OspfFixture.Peer peer = lab.peer("9.9.9.9", 0).hello();
            peer.address = "10.0.0.77";
            peer.hello();

            assertThat(lab.packets(OspfPacket.Hello.class).getLast().neighbours())
                    .hasSize(settings.isBroadcast() ? 2 : 1)
                    .containsOnly(peer.id);
        }
    }

    /** 9.3 and 10.5. */
    @Test
    void theElectionWaitsForTheDeadIntervalOrForABackupOrNotAtAllWithPriorityZero() {
        OspfFixture lab = new OspfFixture(LAN);
        lab.peer("9.9.9.9", 0).hello("10.0.0.9", "10.0.0.8");
        assertThat(lab.link(0).state()).isEqualTo(InterfaceState.WAITING);
        lab.peer("9.9.9.9", 0).hello("10.0.0.9", NOBODY);
        assertThat(lab.link(0).state()).isEqualTo(InterfaceState.BACKUP);
        lab.change(1, draft -> draft.dead = 20);
        lab.pass(19_999);
        assertThat(lab.link(1).state()).isEqualTo(InterfaceState.WAITING);
        lab.pass(1);

        assertThat(lab.link(1).state()).isEqualTo(InterfaceState.DR);
        assertThat(new OspfFixture(LAN.with(draft -> draft.priority = 0))
                        .link(0)
                        .state())
                .isEqualTo(InterfaceState.DR_OTHER);
    }

    /** 9.4 and 10.4. */
    @Test
    void claimsComeBeforePriorityAndPriorityBeforeTheId() {
        OspfFixture lab = new OspfFixture(LAN);
        OspfFixture.Peer high = lab.peer("200.0.0.2", 0);
        OspfFixture.Peer preferred = lab.peer("1.1.1.1", 0);
        OspfFixture.Peer never = lab.peer("222.0.0.3", 0);
        preferred.priority = 2;
        never.priority = 0;
        List.of(high, preferred, never).forEach(OspfFixture.Peer::hello);
        lab.pass(40_000, high, preferred, never);
        preferred.hello("10.0.0.1", "10.0.0.2");
        assertThat(roles(lab)).isEqualTo("10.0.0.1 10.0.0.2");
        assertThat(Stream.of(preferred, high, never).map(OspfFixture.Peer::state))
                .containsExactly(NeighbourState.EX_START, NeighbourState.EX_START, NeighbourState.TWO_WAY);

        high.hello("10.0.0.1", "10.0.0.2");
        OspfFixture.Peer late = lab.peer("7.7.7.7", 0);
        late.priority = 255;
        late.hello();
        assertThat(roles(lab)).isEqualTo("10.0.0.1 10.0.0.2");

        // The DR of a LAN that is joined to this one.
        late.hello("10.0.0.7", NOBODY);
        assertThat(roles(lab)).isEqualTo("10.0.0.7 10.0.0.2");
        assertThat(preferred.state()).isEqualTo(NeighbourState.TWO_WAY);
    }

    /** 9.4 step 4, and 12.4.2. */
    @Test
    void theBackupSucceedsALostDrAndIsNotItsOwnBackup() {
        OspfFixture lab = new OspfFixture(LAN);
        lab.peer("9.9.9.9", 0).hello("10.0.0.9", NOBODY);
        OspfFixture.Peer other = lab.peer("2.2.2.2", 0).hello().exchange();
        assertThat(lab.database(Lsa.NETWORK)).isEmpty();
        lab.pass(40_100, other);

        assertThat(roles(lab)).isEqualTo("10.0.0.5 10.0.0.2");
        assertThat(LsaBody.attachedRouters(lab.database(Lsa.NETWORK).getFirst()))
                .containsExactly(other.id, OWN);

        lab.change(0, draft -> draft.priority = 0);
        assertThat(lab.database(Lsa.NETWORK)).allMatch(Lsa::isMaxAge);
    }

    /** 9.4: the old neighbour goes, and the election is held again. */
    @Test
    void aNewRouterIdAtTheSameAddressIsANewNeighbour() {
        OspfFixture lab = new OspfFixture(LAN);
        lab.pass(40_000);
        lab.peer("9.9.9.9", 0).hello();
        lab.peer("7.7.7.7", 0).hello();
        assertThat(roles(lab)).isEqualTo("10.0.0.5 10.0.0.9");
        lab.peer("1.1.1.9", 0).hello();

        assertThat(roles(lab)).isEqualTo("10.0.0.5 10.0.0.7");
        assertThat(lab.link(0).neighbours()).hasSize(2);
    }

    /** 9.5: the RFC sends Hellos only by its timer. */
    @Test
    void onlyImmediatePacingAnswersANewNeighbourAtOnce() {
        for (OspfSettings.Pacing pacing : OspfSettings.Pacing.values()) {
            OspfFixture lab = new OspfFixture(LAN.with(draft -> draft.pacing = pacing));
            lab.sent.clear();
            lab.peer("9.9.9.9", 0).hello();

            assertThat(lab.sent).hasSize(pacing == OspfSettings.Pacing.RFC ? 0 : 1);
        }
    }

    /** 12.4.1.2: its subnet is a stub link. */
    @Test
    void aPassiveInterfaceSendsAndAcceptsNothing() {
        OspfFixture lab = new OspfFixture(LAN.with(draft -> draft.passive = true));
        lab.peer("9.9.9.9", 0).hello();
        lab.pass(60_000);

        assertThat(lab.frames).isEmpty();
        assertThat(lab.drops()).isEqualTo(Map.of("ospf-passive", 1L));
        assertThat(LsaBody.links(lab.ownRouterLsa()))
                .contains(new LsaBody.RouterLink(3, Wire.ip("10.0.0.0"), 0xffffff00, 1));
    }

    /** 10.6 and 10.8. */
    @Test
    void theMasterRetransmitsAndIgnoresDuplicates() {
        OspfFixture lab = new OspfFixture(LINE);
        OspfFixture.Peer slave = lab.peer("2.2.2.2", 0).hello();
        int sequence = slave.described().sequence();
        slave.send(new Description(1_500, E, Description.INIT, sequence, List.of()))
                .send(new Description(1_500, E, Description.MASTER, sequence, List.of()));
        assertThat(slave.state()).isEqualTo(NeighbourState.EX_START);
        Description answer = new Description(1_500, E, 0, sequence, List.of());
        slave.send(answer);
        lab.sent.clear();
        slave.send(answer);
        lab.pass(4_999);
        assertThat(lab.packets(Description.class)).isEmpty();
        lab.pass(1);

        assertThat(lab.packets(Description.class))
                .singleElement()
                .matches(again -> again.sequence() == sequence + 1
                        && again.flags() == Description.MASTER
                        && again.mtu() == 1_500);
    }

    /** 10.6 and 10.8. The id is negative as a signed number. */
    @Test
    void theSlaveRepeatsItsAnswerOnlyForADuplicate() {
        OspfFixture lab = new OspfFixture(LINE);
        OspfFixture.Peer master = lab.full("200.0.0.9", 0);
        lab.sent.clear();
        lab.pass(30_000);
        assertThat(lab.packets(Description.class)).isEmpty();
        master.send(new Description(1_500, E, Description.MASTER, master.sequence, List.of()));

        assertThat(lab.packets(Description.class))
                .singleElement()
                .matches(again -> again.sequence() == master.sequence && again.flags() == 0);
        assertThat(master.state()).isEqualTo(NeighbourState.FULL);
    }

    /** 10.3, 10.6 and 10.7. */
    @Test
    void aPacketOutOfSequenceOrABadRequestRestartsTheExchange() {
        for (OspfPacket wrong : List.of(
                new Description(1_500, E, 1, 3, List.of()),
                new Description(1_500, E, 5, 2, List.of()),
                new Description(1_500, E, 0, 2, List.of()),
                new Description(1_500, 0x42, 1, 2, List.of()),
                new Description(1_500, E, 1, 2, List.of(Lsa.header(6, 1, 1, FIRST, 1, 0))),
                new Description(1_500, E, 1, 2, List.of(Lsa.header(Lsa.NSSA, 1, 1, FIRST, 1, 0))),
                new OspfPacket.Request(List.of(external(1, FIRST))))) {
            OspfFixture lab = new OspfFixture(LINE);
            OspfFixture.Peer master = lab.peer("9.9.9.9", 0)
                    .hello()
                    .send(new Description(1_500, E, OPENING, 1, List.of()))
                    .send(wrong);

            assertThat(master.state()).as("%s", wrong).isEqualTo(NeighbourState.EX_START);
            assertThat(master.described().flags()).isEqualTo(OPENING);
        }
    }

    /** 10.6, and RFC 3101 2.1, which has the N bit only in Hellos. */
    @ParameterizedTest
    @CsvSource({"STUB, 0", "NSSA, 8"})
    void anAreaWithoutExternalRoutesRefusesTheirDescription(AreaOptions.Type type, int helloOptions) {
        AreaOptions area = new AreaOptions(1, type, true, 1, List.of(), List.of(), AreaOptions.Translation.CANDIDATE);
        OspfFixture lab = new OspfFixture(
                LINE.with(draft -> draft.area = 1),
                new OspfOptions(null, List.of(area), List.of(), List.of(), null, false),
                Map.of());
        OspfFixture.Peer master = lab.peer("9.9.9.9", 0);
        master.area = 1;
        master.options = helloOptions;

        assertThat(master.hello()
                        .send(new Description(1_500, 0, OPENING, 1, List.of()))
                        .state())
                .isEqualTo(NeighbourState.EXCHANGE);
        assertThat(master.send(new Description(1_500, 0, 1, 2, List.of(external(1, FIRST))))
                        .state())
                .isEqualTo(NeighbourState.EX_START);
    }

    /** 10.6. */
    @ParameterizedTest
    @CsvSource({"1501, false, EX_START", "1501, true, EXCHANGE", "1400, false, EXCHANGE"})
    void aLargerMtuIsRefusedUnlessItIsIgnored(int mtu, boolean ignored, NeighbourState state) {
        OspfFixture lab = new OspfFixture(LINE.with(draft -> draft.mtuIgnore = ignored));

        assertThat(lab.peer("9.9.9.9", 0)
                        .hello()
                        .send(new Description(mtu, E, OPENING, 1, List.of()))
                        .state())
                .isEqualTo(state);
    }

    /** 10.9, 13.3 step 1b, and 14. */
    @Test
    void requestsAreRepeatedUntilAnyNeighbourAnswersThem() {
        OspfFixture lab = new OspfFixture(LINE);
        OspfFixture.Peer other = lab.full("8.8.8.8", 1).update(external(1, FIRST), external(3, FIRST));
        other.send(new OspfPacket.Acknowledgment(List.of()))
                .update(aged(Lsa.of(Lsa.EXTERNAL, E, 7, OWN, FIRST, LsaBody.external(32, true, 1, 0, 0), 0), 9));
        OspfFixture.Peer master = lab.peer("9.9.9.9", 0).hello().send(new Description(1_500, E, OPENING, 1, List.of()));
        assertThat(master.described().headers()).noneMatch(header -> header.id() == 7);
        assertThat(master.unacknowledged()).isEqualTo(1);
        master.send(new Description(
                1_500, E, 1, 2, List.of(external(1, FIRST + 1), external(2, FIRST), external(3, FIRST))));
        lab.pass(5_000);
        assertThat(lab.packets(OspfPacket.Request.class))
                .map(request -> request.wanted().size())
                .containsExactly(2, 2);
        assertThat(master.update(external(1, FIRST + 1)).state()).isEqualTo(NeighbourState.LOADING);
        other.update(external(2, FIRST));

        assertThat(master.state()).isEqualTo(NeighbourState.FULL);
    }

    private static String roles(OspfFixture lab) {
        return lab.link(0).dr() + " " + lab.link(0).bdr();
    }
}
