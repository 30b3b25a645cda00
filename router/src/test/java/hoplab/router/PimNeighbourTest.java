package hoplab.router;

import static hoplab.router.MulticastFixture.DOWN;
import static hoplab.router.MulticastFixture.G;
import static hoplab.router.MulticastFixture.OTHER;
import static hoplab.router.MulticastFixture.UP;
import static hoplab.router.MulticastFixture.tree;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.igmp.GroupRecord;
import hoplab.router.pim.PimMessage;
import hoplab.router.pim.PimMode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hellos and the designated router, by RFC 7761 4.3. */
class PimNeighbourTest {
    private final MulticastFixture lab = new MulticastFixture(PimMode.SPARSE);

    @Test
    void hellosGoOutEvery30SecondsAndANeighbourLastsItsHoldTime() {
        lab.wire.pass(70_000);
        assertThat(lab.messages(103).filter(frame -> frame.port() == 0))
                .map(Sent::atMillis)
                .containsExactly(0L, 1_000L, 5_000L, 35_000L, 65_000L);
        lab.hello(UP, 105, 1L, 1);
        lab.hello(DOWN, 105, 1L, 1);
        lab.hello(DOWN, 0, 1L, 1);
        lab.wire.pass(104_999);
        assertThat(neighbours()).containsExactly(UP);
        lab.wire.pass(1);
        assertThat(neighbours()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 10.0.2.3", "2, 1, 10.0.2.2", "0, 0, 10.0.2.1", "2, , 10.0.2.3"})
    void thePriorityDecidesOnlyIfAllSendOne(Long first, Long second, String dr) {
        lab.hello(DOWN, 105, first, 1);
        lab.hello(OTHER, 105, second, 1);
        assertThat(lab.state().link("eth1").orElseThrow().dr()).hasToString(dr);
    }

    @Test
    void aNeighbourThatRestartsGetsAHelloAndThenTheJoins() {
        lab.greetedBy(UP).report(GroupRecord.Type.TO_EXCLUDE, G);
        lab.wire.forget();
        lab.hello(UP, 105, 1L, 2);
        assertThat(lab.messages(103)).map(frame -> frame.raw()[34]).containsExactly((byte) 0x20, (byte) 0x23);
    }

    @Test
    void whatIsRefusedIsCounted() {
        lab.join(DOWN, "10.0.2.1", tree(PimMessage.Tree.SHARED));
        lab.greetedBy(DOWN);
        lab.join(DOWN, "10.0.2.1", new PimMessage.Source(Wire.ip("9.9.9.9"), PimMessage.Tree.SHARED));
        lab.unicast(
                DOWN,
                DOWN,
                MulticastFixture.joinPrune(
                        PimMessage.Kind.GRAFT, "10.0.2.1", List.of(tree(PimMessage.Tree.DENSE)), List.of()));
        lab.unicast(DOWN, DOWN, new PimMessage.Hello(105, null, null, null, null));
        lab.pim(DOWN, new PimMessage.Other(4));
        lab.ip(DOWN, DOWN, "224.0.0.13", 103, 1, new byte[] {0x20, 0, 0, 0});
        lab.ip(DOWN, DOWN, "224.0.0.13", 103, 1, new byte[] {0x20, 0, 0, 0, 0, 1, 0, 9});
        assertThat(lab.state().routes()).isEmpty();
        assertThat(lab.drops())
                .containsOnlyKeys(
                        "pim-not-a-neighbour",
                        "pim-wrong-rp",
                        "pim-wrong-mode",
                        "pim-wrong-destination",
                        "pim-unknown-type",
                        "pim-checksum",
                        "pim-malformed");
    }

    private List<String> neighbours() {
        return lab.state().interfaces().stream()
                .flatMap(link -> link.neighbours().stream())
                .map(peer -> peer.address().toString())
                .toList();
    }
}
