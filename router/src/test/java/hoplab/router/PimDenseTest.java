package hoplab.router;

import static hoplab.router.MulticastFixture.DOWN;
import static hoplab.router.MulticastFixture.G;
import static hoplab.router.MulticastFixture.HOST;
import static hoplab.router.MulticastFixture.OTHER;
import static hoplab.router.MulticastFixture.S;
import static hoplab.router.MulticastFixture.UP;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.igmp.GroupRecord;
import hoplab.router.pim.AssertMetric;
import hoplab.router.pim.PimMessage;
import hoplab.router.pim.PimMode;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Forwarding, and dense mode by RFC 3973. */
class PimDenseTest {
    private static final PimMessage.Source SG = MulticastFixture.tree(PimMessage.Tree.DENSE);
    private static final String SELF = "10.0.2.1";
    private final MulticastFixture lab = new MulticastFixture(PimMode.DENSE).greetedBy(UP, DOWN);

    @Test
    void eachCopyHasTheGroupsMacItsOwnSenderAndALowerTtlAndQueuesAsData() {
        lab.report(GroupRecord.Type.TO_EXCLUDE, "239.129.1.1");
        lab.wire.forget();
        assertThat(lab.data(UP, lab.packet(S, "239.129.1.1", 9))).containsExactly(1, 2);
        assertThat(lab.wire.sent)
                .allMatch(frame ->
                        frame.destinationMac() == 0x01005e010101L && frame.ttl() == 8 && frame.hasRightIpChecksum());
        assertThat(lab.wire.sent)
                .map(frame -> Wire.dotted(frame.bytes().getInt(8)))
                .containsExactly(SELF, "10.0.3.1");
        assertThat(lab.wire.dataFrames).isEqualTo(2);
    }

    @Test
    void whatIsNotForwardedIsCountedAndNeverAnsweredByIcmp() {
        assertThat(lab.data(UP, lab.packet(S, G, 1))).isEmpty();
        assertThat(lab.data(UP, lab.packet(S, "224.0.0.99", 9))).isEmpty();
        assertThat(lab.data(UP, lab.packet("9.9.9.9", G, 9))).isEmpty();
        assertThat(lab.data(HOST)).isEmpty();
        assertThat(lab.wire.icmp()).isEmpty();
        assertThat(lab.drops())
                .containsOnlyKeys("ttl-expired", "not-forwardable", "pim-no-route-to-source", "pim-wrong-interface");
    }

    @Test
    void aLargePacketIsFragmentedOnlyWhereItMustBe() {
        lab.wire.reconfigure(1, link -> new InterfaceConfig("eth1", link.address(), 1, false, 576, link.protocols()));
        lab.report(GroupRecord.Type.TO_EXCLUDE, G);
        byte[] packet = Wire.udp(S, 9, G, 5001, 9, new byte[1_000]);
        packet[6] = 0;
        assertThat(lab.data(UP, Wire.resealed(packet))).containsExactly(1, 1, 2);
        packet[6] = 0x40;
        assertThat(lab.data(UP, Wire.resealed(packet))).containsExactly(2);
        assertThat(lab.drops()).containsOnlyKeys("too-big");
    }

    @Test
    void aPruneRunsOutAndTheBranchIsFloodedAgain() {
        assertThat(lab.data(UP)).containsExactly(1);
        lab.prune(DOWN, SELF, SG);
        assertThat(lab.data(UP)).isEmpty();
        lab.wire.pass(206_999);
        assertThat(lab.data(UP)).isEmpty();
        assertThat(lab.said()).containsExactly("0 prune DENSE to " + UP);
        lab.wire.pass(1);
        assertThat(lab.said()).containsExactly("0 graft to " + UP);
        assertThat(lab.data(UP)).containsExactly(1);
    }

    @Test
    void aLeafPrunesAtMostOnceIn210Seconds() {
        lab.hello(DOWN, 0, 1L, 1);
        for (int second = 0; second < 420; second++) {
            lab.data(UP);
            lab.wire.pass(1_000);
        }
        assertThat(lab.said()).containsExactly("0 prune DENSE to " + UP, "0 prune DENSE to " + UP);
    }

    @Test
    void onASharedLinkAPruneWaitsForAnOverride() {
        lab.greetedBy(OTHER).data(UP);
        lab.prune(DOWN, SELF, SG);
        lab.wire.pass(2_999);
        lab.join(OTHER, SELF, SG);
        lab.wire.pass(5_000);
        lab.prune(DOWN, SELF, SG);
        lab.wire.pass(2_999);
        assertThat(lab.data(UP)).containsExactly(1);
        lab.wire.pass(1);
        assertThat(lab.data(UP)).isEmpty();
    }

    @Test
    void itOverridesThePruneOfAnotherRouter() {
        lab.greetedBy("10.0.1.3").data(UP);
        lab.prune("10.0.1.3", UP, SG);
        lab.wire.pass(2_500);
        assertThat(lab.said()).containsExactly("0 join DENSE to " + UP);
    }

    @Test
    void aGraftIsRepeatedUntilItIsAcknowledgedAndEachRepeatIsAcknowledged() {
        lab.data(UP);
        lab.prune(DOWN, SELF, SG);
        lab.wire.forget();
        PimMessage graft = MulticastFixture.joinPrune(PimMessage.Kind.GRAFT, SELF, List.of(SG), List.of());
        lab.unicast(DOWN, DOWN, graft);
        lab.unicast(DOWN, DOWN, graft);
        assertThat(lab.messages(103))
                .map(frame -> frame.to() + " " + (frame.destinationMac() == Wire.mac(frame.to())))
                .containsExactly(UP + " true", DOWN + " true", DOWN + " true");
        assertThat(lab.said()).containsExactly("0 graft to " + UP, "1 graft-ack to " + DOWN, "1 graft-ack to " + DOWN);
        lab.wire.pass(6_000);
        lab.unicast(UP, UP, MulticastFixture.joinPrune(PimMessage.Kind.GRAFT_ACK, "10.0.1.1", List.of(SG), List.of()));
        lab.wire.pass(60_000);
        assertThat(lab.said()).containsExactly("0 graft to " + UP, "0 graft to " + UP);
    }

    @Test
    void theTreeMovesWithTheUnicastRoute() {
        lab.data(UP);
        RouterConfig config = lab.wire.router.config();
        lab.wire.router.reconfigure(
                new RouterConfig(
                        config.interfaces(),
                        List.of(RouterFixture.staticRoute("172.20.0.0/16", DOWN, 5)),
                        config.protocols()),
                0);
        assertThat(lab.said()).containsExactly("1 graft to " + DOWN);
        assertThat(lab.data(DOWN)).containsExactly(0);
    }

    /** The router's own claim is 1/5 from 10.0.2.1. */
    @ParameterizedTest
    @CsvSource({"0, 9, false", "1, 4, false", "1, 5, false", "1, 6, true", "2, 1, true"})
    void anAssertGoesByPreferenceMetricAndTheHigherAddress(int preference, int metric, boolean wins) {
        lab.data(UP);
        lab.data(DOWN);
        lab.data(DOWN);
        assertThat(lab.said()).containsExactly("1 assert 1/5");
        lab.pim(DOWN, new PimMessage.Assert(Wire.ip(S), Wire.ip(G), new AssertMetric(false, preference, metric, 0)));
        assertThat(lab.said().getFirst()).isEqualTo(wins ? "1 assert 1/5" : "1 prune DENSE to " + DOWN);
        lab.wire.pass(179_999);
        assertThat(lab.data(UP)).hasSize(wins ? 1 : 0);
        lab.wire.pass(1);
        assertThat(lab.data(UP)).hasSize(1);
    }

    @Test
    void stateRefreshKeepsAPruneWhileTheSourceSendsAndThenAllStateEnds() {
        lab.pim(DOWN, new PimMessage.Hello(PimMessage.FOREVER, 1L, 1, null, 60));
        lab.data(HOST, lab.packet(HOST, G, 9));
        lab.prune(DOWN, SELF, new PimMessage.Source(Wire.ip(HOST), PimMessage.Tree.DENSE));
        for (int minute = 0; minute < 10; minute++) {
            lab.wire.pass(60_000);
            assertThat(lab.data(HOST, lab.packet(HOST, G, 9))).containsExactly(0);
        }
        lab.wire.pass(400_000);
        assertThat(lab.said()).hasSize(13).containsOnly("1 refresh pruned TTL 9");
        assertThat(lab.state().routes()).isEmpty();
    }

    @Test
    void theTableIsBounded() {
        IntStream.range(0, 5_000).forEach(number -> lab.data(UP, lab.packet(Wire.dotted(Wire.ip(S) + number), G, 9)));
        assertThat(lab.state().routes()).hasSize(4_096);
        assertThat(lab.state().flows()).hasSize(4_096);
        assertThat(lab.drops()).containsEntry("pim-table-full", 904L);
        lab.wire.pass(210_000);
        assertThat(lab.data(UP, lab.packet("172.20.99.1", G, 9))).containsExactly(1);
    }
}
