package hoplab.router;

import static hoplab.router.MulticastFixture.DOWN;
import static hoplab.router.MulticastFixture.G;
import static hoplab.router.MulticastFixture.HOST;
import static hoplab.router.MulticastFixture.OTHER;
import static hoplab.router.MulticastFixture.RP;
import static hoplab.router.MulticastFixture.S;
import static hoplab.router.MulticastFixture.UP;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.igmp.GroupRecord;
import hoplab.router.pim.AssertMetric;
import hoplab.router.pim.PimMessage;
import hoplab.router.pim.PimMode;
import hoplab.router.pim.PimState;
import hoplab.router.pim.PimWriter;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Sparse mode, by RFC 7761. */
class PimSparseTest {
    private static final PimMessage.Source SHARED = MulticastFixture.tree(PimMessage.Tree.SHARED);
    private static final PimMessage.Source RPT = MulticastFixture.tree(PimMessage.Tree.SOURCE_ON_SHARED);
    private static final String SELF = "10.0.2.1";
    private MulticastFixture lab = new MulticastFixture(PimMode.SPARSE).greetedBy(UP, DOWN);

    @Test
    void aMemberCausesAJoinEveryMinuteAndTheLastLeaveAPrune() {
        lab.report(GroupRecord.Type.TO_EXCLUDE, G);
        assertThat(HexFormat.of()
                        .formatHex(lab.messages(103).toList().getFirst().raw()))
                .endsWith("01000a000102" + "000100d2" + "01000020ef010101" + "00010000" + "01000720ac1e0001");
        lab.wire.pass(120_000);
        lab.report(GroupRecord.Type.TO_INCLUDE, G);
        lab.wire.pass(2_000);
        assertThat(lab.said())
                .containsExactly(
                        "0 join SHARED to " + UP,
                        "0 join SHARED to " + UP,
                        "0 join SHARED to " + UP,
                        "0 prune SHARED to " + UP);
        assertThat(lab.state().routes()).isEmpty();
    }

    @Test
    void onlyTheDesignatedRouterJoinsAndRegisters() {
        lab.greetedBy("10.0.3.2").report(GroupRecord.Type.TO_EXCLUDE, G);
        lab.data(HOST, lab.packet(HOST, G, 9));
        assertThat(lab.said()).isEmpty();
        lab.hello("10.0.3.2", 0, 1L, 1);
        lab.data(HOST, lab.packet(HOST, G, 9));
        assertThat(lab.said()).contains("register to " + RP).anyMatch(text -> text.startsWith("0 join SHARED"));
    }

    @Test
    void aJoinFromBelowLastsItsHoldTimeAndNeedsNoStateForASource() {
        lab.join(DOWN, SELF, SHARED);
        lab.wire.pass(209_999);
        assertThat(lab.data(UP)).containsExactly(1);
        assertThat(lab.state().routes()).map(PimState.Entry::source).containsOnlyNulls();
        lab.wire.pass(1);
        assertThat(lab.data(UP)).isEmpty();
    }

    @Test
    void aSharedTreeJoinEndsTheSourcePrunesThatItDoesNotRepeat() {
        PimMessage both = MulticastFixture.joinPrune(PimMessage.Kind.JOIN_PRUNE, SELF, List.of(SHARED), List.of(RPT));
        lab.pim(DOWN, both);
        lab.pim(DOWN, both);
        assertThat(lab.data(UP)).isEmpty();
        assertThat(lab.data(UP, lab.packet("172.20.0.10", G, 9))).containsExactly(1);
        lab.join(DOWN, SELF, SHARED);
        assertThat(lab.data(UP)).containsExactly(1);
        assertThat(lab.said())
                .containsExactly("0 join SHARED, prune SOURCE_ON_SHARED to " + UP, "0 join SOURCE_ON_SHARED to " + UP);
    }

    @Test
    void itOverridesThePrunesOfAnotherRouter() {
        lab.greetedBy("10.0.1.3").join(DOWN, SELF, SHARED);
        lab.wire.forget();
        lab.prune("10.0.1.3", UP, RPT);
        lab.wire.pass(2_500);
        lab.prune("10.0.1.3", UP, SHARED);
        lab.wire.pass(2_500);
        assertThat(lab.said()).containsExactly("0 join SOURCE_ON_SHARED to " + UP, "0 join SHARED to " + UP);
    }

    @Test
    void theSwitchPrunesOnlyOnceTheSourceTreeWorksAndLosesAndDoublesNothing() {
        lab = new MulticastFixture(PimMode.SPARSE, RP, DOWN).greetedBy(UP, DOWN);
        lab.report(GroupRecord.Type.TO_EXCLUDE, G);
        assertThat(lab.data(UP)).containsExactly(2);
        assertThat(lab.said()).containsExactly("0 join SHARED to " + UP, "1 join SOURCE to " + DOWN);
        byte[] sharedFirst = lab.packet(S, G, 9);
        byte[] sharedOnly = lab.packet(S, G, 9);
        byte[] sourceFirst = lab.packet(S, G, 9);
        assertThat(List.of(
                        lab.data(UP, sharedFirst),
                        lab.data(DOWN, sharedFirst),
                        lab.data(DOWN, sourceFirst),
                        lab.data(UP, sharedOnly),
                        lab.data(UP, sourceFirst)))
                .map(List::size)
                .containsExactly(1, 0, 1, 1, 0);
        assertThat(lab.said()).containsExactly("0 prune SOURCE_ON_SHARED to " + UP);
        lab.wire.pass(60_000);
        assertThat(lab.data(UP)).isEmpty();
        assertThat(lab.said())
                .containsExactly("0 join SHARED, prune SOURCE_ON_SHARED to " + UP, "1 join SOURCE to " + DOWN);
        lab.wire.pass(150_000);
        assertThat(lab.said()).endsWith("1 prune SOURCE to " + DOWN, "0 join SOURCE_ON_SHARED to " + UP);
    }

    @Test
    void withOneUpstreamRouterForBothTreesNothingIsPruned() {
        lab.report(GroupRecord.Type.TO_EXCLUDE, G);
        assertThat(List.of(lab.data(UP), lab.data(UP))).containsOnly(List.of(2));
        assertThat(lab.said()).containsExactly("0 join SHARED to " + UP, "0 join SOURCE to " + UP);
    }

    @Test
    void registersStopAndResumeUnlessANullRegisterIsAnswered() {
        lab.data(HOST, lab.packet(HOST, G, 9));
        assertThat(lab.wire.dataFrames).isOne();
        assertThat(lab.said()).containsExactly("register to " + RP);
        lab.unicast(UP, "9.9.9.9", new PimMessage.RegisterStop(Wire.ip(HOST), Wire.ip(G)));
        assertThat(lab.drops()).containsOnlyKeys("pim-wrong-rp");
        lab.unicast(UP, RP, new PimMessage.RegisterStop(Wire.ip(HOST), Wire.ip(G)));
        List<String> said = List.of();
        while (said.isEmpty()) {
            lab.wire.pass(100);
            lab.data(HOST, lab.packet(HOST, G, 9));
            said = lab.said();
        }
        assertThat(lab.wire.now).isBetween(25_000L, 85_000L);
        assertThat(said).containsExactly("null-register to " + RP);
        lab.greetedBy(UP).wire.pass(5_000);
        lab.data(HOST, lab.packet(HOST, G, 9));
        assertThat(lab.said()).containsExactly("register to " + RP);
    }

    @Test
    void theRendezvousPointRemembersASourceForALateMember() {
        lab = new MulticastFixture(PimMode.SPARSE, "10.0.1.1", UP).greetedBy(UP);
        assertThat(register()).isEmpty();
        assertThat(lab.said()).containsExactly("register-stop to " + UP);
        lab.wire.pass(185_000);
        lab.greetedBy(UP).report(GroupRecord.Type.TO_EXCLUDE, G);
        assertThat(register()).containsExactly(2);
        assertThat(lab.said()).containsExactly("0 join SOURCE to " + UP);
        assertThat(lab.data(UP)).containsExactly(2);
        lab.wire.pass(1_000);
        assertThat(register()).isEmpty();
        assertThat(lab.said()).containsExactly("register-stop to " + UP);
    }

    @Test
    void anotherRouterStopsEveryRegisterWhicheverBytesItsChecksumCovers() {
        byte[] message = MulticastFixture.bytes(
                PimWriter.write(new PimMessage.Register(false, 0, 0, ByteBuffer.wrap(lab.packet(S, G, 9)))));
        lab.ip(UP, UP, "10.0.1.1", 103, 9, message);
        ByteBuffer.wrap(message).putChar(2, '\0').putChar(2, (char) Wire.checksum(message, 0, message.length, 0));
        lab.ip(UP, UP, "10.0.1.1", 103, 9, message);
        assertThat(lab.said()).containsExactly("register-stop to " + UP, "register-stop to " + UP);
    }

    @Test
    void aSourceSpecificGroupGetsOnlyTheSourceThatIsAskedForAndNoRegister() {
        lab.report(GroupRecord.Type.ALLOW, "232.1.1.1", S);
        assertThat(lab.data(UP, lab.packet(S, "232.1.1.1", 9))).containsExactly(2);
        assertThat(lab.data(UP, lab.packet("172.20.0.10", "232.1.1.1", 9))).isEmpty();
        assertThat(lab.data(HOST, lab.packet(HOST, "232.1.1.1", 9))).isEmpty();
        assertThat(lab.said()).containsExactly("0 join SOURCE to " + UP);
    }

    @Test
    void aSourceTreeWinsAnAssertAgainstTheSharedTreeForThatSourceAlone() {
        lab.greetedBy(OTHER).join(DOWN, SELF, SHARED);
        lab.wire.forget();
        lab.data(OTHER);
        assertThat(lab.said()).containsExactly("1 assert shared 1/7");
        lab.pim(OTHER, new PimMessage.Assert(Wire.ip(S), Wire.ip(G), new AssertMetric(false, 200, 99, 0)));
        assertThat(lab.data(UP)).isEmpty();
        assertThat(lab.data(UP, lab.packet("172.20.0.10", G, 9))).containsExactly(1);
    }

    @Test
    void joinsGoToTheWinnerOfAnAssert() {
        lab.greetedBy("10.0.1.3").join(DOWN, SELF, SHARED);
        lab.wire.forget();
        lab.pim("10.0.1.3", new PimMessage.Assert(0, Wire.ip(G), new AssertMetric(true, 1, 1, 0)));
        assertThat(lab.said()).endsWith("0 join SHARED to 10.0.1.3");
    }

    private List<Integer> register() {
        return lab.copies(() ->
                lab.unicast(UP, UP, new PimMessage.Register(false, 0, 0, ByteBuffer.wrap(lab.packet(S, G, 9)))));
    }
}
