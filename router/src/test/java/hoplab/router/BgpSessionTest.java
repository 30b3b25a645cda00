package hoplab.router;

import static hoplab.router.BgpFixture.AS;
import static hoplab.router.BgpFixture.NETWORK;
import static hoplab.router.BgpFixture.neighbour;
import static hoplab.router.BgpWire.IGP;
import static hoplab.router.BgpWire.KEEPALIVE;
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
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.bgp.Bgp;
import hoplab.router.bgp.BgpOptions;
import hoplab.router.bgp.SessionState;
import hoplab.router.ip.DropReason;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.tcp.TcpSegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Messages, connections and timers. Sections are those of RFC 4271. */
class BgpSessionTest {
    private final BgpFixture bgp = new BgpFixture(neighbour(A, 65_001), neighbour(B, AS));

    /** 4.1. */
    @Test
    void theStreamMayBeCutAnywhere() {
        String all = open(65_001, A) + KEEPALIVE + update("", IGP + path(65_001) + nextHop(A), prefix(NETWORK));
        for (int cut = 0; cut <= all.length(); cut += 2) {
            BgpFixture fresh = new BgpFixture(neighbour(A, 65_001));
            fresh.connect(A, 65_001).send(all.substring(0, cut)).send(all.substring(cut));
            assertThat(fresh.route()).isEqualTo("ebgp 10.0.1.2 65001");
        }
    }

    /** 6.1. */
    @ParameterizedTest
    @CsvSource({"fe001304, 1/1", "ff001204, 1/2", "ff100102, 1/2", "ff00140400, 1/2", "ff001309, 1/3"})
    void aBadHeaderEndsTheConnection(String end, String error) {
        BgpFixture.Peer peer = bgp.establish(A, 65_001).send("ff".repeat(15) + end);
        assertThat(peer.error()).isEqualTo(error);
        assertThat(peer.ended).isTrue();
    }

    /** 6.2 and RFC 6286 2.2. */
    @ParameterizedTest
    @CsvSource({
        "10.0.1.2, 03fde900b40101010100, 2/1",
        "10.0.1.2, 04fdea00b40101010100, 2/2",
        "10.0.1.2, 04fde900b401010101020100, 2/4",
        "10.0.1.2, 04fde900010101010100, 2/6",
        "10.0.1.2, 04fde900020101010100, 2/6",
        "10.0.1.2, 04fde900b40000000000, 2/3",
        "10.0.2.2, 04fde800b40505050500, 2/3",
        "10.0.1.2, 04fde900b40505050500, none",
        "10.0.1.2, 04fde900b40101010103020541, 2/0"
    })
    void aBadOpenIsRefused(String from, String body, String error) {
        assertThat(bgp.connect(from, 0).send(message(1, body)).error()).isEqualTo(error);
    }

    /** RFC 5492 3 and 4. */
    @Test
    void unknownCapabilitiesAreSkippedInOneParameterOrInSeveral() {
        bgp.establish(A, 65_001, open(65_001, 90, A, parameter("8000" + "4903616263" + "41040000fde9")));
        bgp.establish(
                B, AS, open(AS, 90, B, parameter("4600") + parameter("450400010101") + parameter("41040000fde8")));
        assertThat(List.of(bgp.state(A), bgp.state(B))).containsOnly(SessionState.ESTABLISHED);
    }

    /** 4.2 and RFC 6793 3, 4.1. */
    @Test
    void aLargeAsIs23456InTheOpenAndWholeInTheCapability() {
        BgpFixture large = new BgpFixture(draft -> draft.as = 4_200_000_000L, neighbour(A, 4_294_967_295L));
        assertThat(large.establish(A, 4_294_967_295L)
                        .announce("", 4_294_967_295L)
                        .take())
                .containsExactly(open(4_200_000_000L, "5.5.5.5"), KEEPALIVE);
        assertThat(large.route()).isEqualTo("ebgp 10.0.1.2 4294967295");
    }

    /** 8.2.1. */
    @Test
    void itCallsWithTheRightAddressAndTtlAndRefusesStrangers() {
        BgpFixture calling = new BgpFixture(
                neighbour(A, 65_001),
                neighbour(B, AS).with(draft -> draft.source = Ipv4Address.parse("5.5.5.5")),
                neighbour("10.0.2.3", 7).with(draft -> draft.passive = true));
        assertThat(Stream.of(A, B, "10.0.2.3").flatMap(each -> calling.calls(each).stream()))
                .map(syn -> syn.from() + " " + syn.ttl())
                .containsExactly("10.0.1.1 1", "5.5.5.5 255");
        assertThat(calling.connect(A2, 65_001).ended).isTrue();
    }

    /** 8.2.2. */
    @Test
    void noUpdateGoesBeforeEstablished() {
        bgp.configure(draft -> draft.networks = List.of(new BgpOptions.Network(Prefix.parse(NETWORK), null)));
        assertThat(bgp.state(A)).isEqualTo(SessionState.CONNECT);
        BgpFixture.Peer peer = bgp.accept(A, 65_001);
        assertThat(bgp.state(A)).isEqualTo(SessionState.OPEN_SENT);
        assertThat(peer.send(open(65_001, A)).take()).containsExactly(open(AS, "5.5.5.5"), KEEPALIVE);
        assertThat(bgp.state(A)).isEqualTo(SessionState.OPEN_CONFIRM);
        assertThat(peer.send(KEEPALIVE).updates()).hasSize(1);
    }

    /** 6.6 and RFC 6608. */
    @Test
    void aMessageOutOfTurnIsAnErrorOfTheStateMachine() {
        assertThat(bgp.connect(A, 65_001).send(KEEPALIVE).error()).isEqualTo("5/1");
        assertThat(bgp.connect(A, 65_001).send(open(65_001, A)).withdraw().error())
                .isEqualTo("5/2");
        assertThat(bgp.establish(A, 65_001).send(open(65_001, A)).error()).isEqualTo("5/3");
    }

    /** 6.8 and RFC 6286 2.3. */
    @ParameterizedTest
    @CsvSource({
        "9.9.9.9, 1, false",
        "1.1.1.1, 1, true",
        "200.0.0.1, 1, false",
        "5.5.5.5, 1, true",
        "5.5.5.5, 70000, false"
    })
    void ofTwoConnectionsThatOfTheHigherIdStays(String id, long as, boolean keepsOurs) {
        for (boolean oursFirst : List.of(true, false)) {
            BgpFixture both = new BgpFixture(neighbour(A, as));
            BgpFixture.Peer ours = both.accept(A, as);
            BgpFixture.Peer theirs = both.connect(A, as);
            (oursFirst ? List.of(ours, theirs) : List.of(theirs, ours)).forEach(peer -> peer.send(open(as, id)));
            assertThat((keepsOurs ? theirs : ours).error()).isEqualTo("6/7");
            assertThat((keepsOurs ? ours : theirs).send(KEEPALIVE).ended).isFalse();
            assertThat(both.state(A)).isEqualTo(SessionState.ESTABLISHED);
        }
    }

    /** 6.8. */
    @Test
    void anEstablishedConnectionStaysUnlessThePeerHasForgottenIt() {
        BgpFixture.Peer first = bgp.establish(A, 65_001).announce("", 65_001);
        assertThat(bgp.connect(A, 65_001).send(open(65_001, A)).error()).isEqualTo("6/7");
        first.take();
        BgpFixture.Peer restarted = bgp.connect(A, 65_001);
        assertThat(first.take()).containsExactly(KEEPALIVE);
        first.segment(TcpSegment.RST, "");
        assertThat(restarted.send(open(65_001, A) + KEEPALIVE).ended).isFalse();
        assertThat(bgp.route()).isEqualTo("none");
    }

    /** 4.2, 4.4 and 6.5. */
    @Test
    void theSmallerHoldTimeCountsAndAnyMessageRestartsIt() {
        BgpFixture.Peer peer = bgp.establish(A, 65_001, open(65_001, 9, A, ""));
        peer.take();
        bgp.pass(8_900);
        assertThat(peer.take()).hasSizeBetween(2, 3).containsOnly(KEEPALIVE);
        peer.withdraw();
        bgp.pass(8_900);
        assertThat(peer.error()).isEqualTo("none");
        bgp.pass(200);
        assertThat(peer.error()).isEqualTo("4/0");
    }

    /** 4.2 and 8.2.2. */
    @Test
    void aHoldTimeOfZeroStopsBothTimersButAnOpenIsAwaitedForFourMinutesOnly() {
        BgpFixture.Peer quiet = bgp.establish(A, 65_001, open(65_001, 0, A, ""));
        BgpFixture.Peer mute = bgp.connect(B, AS);
        quiet.take();
        bgp.pass(239_000);
        assertThat(mute.error()).isEqualTo("none");
        bgp.pass(2_000);
        assertThat(mute.error()).isEqualTo("4/0");
        assertThat(quiet.take()).isEmpty();
    }

    /** 8.1.1 and 10. */
    @Test
    void theWaitAfterARefusalDoublesUpToTheConnectTimerWithJitter() {
        List<Long> waits = new ArrayList<>();
        for (int tries = 0; tries < 12; tries++) {
            bgp.accept(A, 65_001).segment(TcpSegment.RST, "");
            long start = bgp.router.now;
            for (int calls = bgp.calls(A).size(); bgp.calls(A).size() == calls; ) {
                bgp.pass(1_000);
            }
            waits.add(bgp.calls(A).getLast().atMillis() - start);
        }
        assertThat(waits.getFirst()).isBetween(187L, 250L);
        assertThat(waits.subList(0, 9)).isSorted();
        assertThat(waits.subList(9, 12))
                .allMatch(wait -> wait >= 90_000 && wait <= 120_000)
                .doesNotHaveDuplicates();
    }

    /** 6 and 8.2.2. The loss of the link counts too, as in FRR and BIRD. */
    @ParameterizedTest
    @ValueSource(strings = {"notification", "fin", "rst", "silence", "link"})
    void everyEndOfAPeeringWithdrawsItsRoutesFromTheOthers(String how) {
        BgpFixture.Peer other = bgp.establish(B, AS, open(AS, 0, B, ""));
        BgpFixture.Peer peer = bgp.establish(A, 65_001).announce("", 65_001);
        other.take();
        switch (how) {
            case "notification" -> peer.send(message(3, "0602"));
            case "fin" -> peer.segment(TcpSegment.FIN | TcpSegment.ACK, "");
            case "rst" -> peer.segment(TcpSegment.RST, "");
            case "silence" -> bgp.pass(180_100);
            default -> bgp.router.link(0, false);
        }
        assertThat(bgp.route()).isEqualTo("none");
        assertThat(other.updates()).containsExactly("000208140000");
    }

    /** RFC 4486 4, and RFC 9293 3.6: the NOTIFICATION comes before the FIN. */
    @Test
    void aDeliberateStopSaysWhy() {
        BgpFixture.Peer first = bgp.establish(A, 65_001);
        BgpFixture.Peer second = bgp.establish(B, AS);
        bgp.configure(draft -> draft.neighbours = List.of(neighbour(A, 65_001).with(each -> each.shutdown = true)));
        assertThat(List.of(first.error(), second.error())).containsExactly("6/2", "6/3");
        assertThat(first.ended && bgp.connect(A, 65_001).ended).isTrue();
    }

    /** RFC 9293 3.9.2.2 and 3.1. */
    @Test
    void neitherAnIcmpErrorNorASegmentWithABadChecksumEndsAPeering() {
        bgp.establish(A, 65_001);
        Sent last = bgp.router.sent.getLast();
        bgp.router.packet(Wire.icmp(A, ETH0, 3, 64, Arrays.copyOfRange(last.raw(), 14, 42)));
        bgp.router.packet(Wire.ipv4(
                A,
                ETH0,
                6,
                64,
                new TcpSegment(40_000, 179, last.bytes().getInt(42), 0, TcpSegment.RST, 0, 0, ByteBuffer.allocate(0))
                        .toBytes()
                        .array()));
        assertThat(bgp.state(A)).isEqualTo(SessionState.ESTABLISHED);
        assertThat(bgp.router.drops).contains(DropReason.BAD_CHECKSUM);
    }

    /** 6.7 and RFC 4486 4. */
    @Test
    void aNeighbourOverItsPrefixLimitStaysDownUntilItIsCleared() {
        BgpFixture limited = new BgpFixture(neighbour(A, 65_001).with(draft -> draft.maxPrefixes = 1));
        BgpFixture.Peer peer = limited.establish(A, 65_001).announce("", 65_001).announce(med(1), 65_001);
        assertThat(peer.error()).isEqualTo("none");
        assertThat(peer.send(update("", IGP + path(65_001) + nextHop(A), prefix("30.0.0.0/8")))
                        .error())
                .isEqualTo("6/1");
        assertThat(limited.connect(A, 65_001).ended).isTrue();
        limited.router.router.clearRoutes(Bgp.TYPE, List.of(A), limited.router.now);
        assertThat(limited.establish(A, 65_001).ended).isFalse();
    }

    /** RFC 4486 4. */
    @Test
    void theTableHasABound() {
        BgpFixture.Peer peer = bgp.establish(A, 65_001);
        for (int block = 0; block <= 250; block++) {
            assertThat(peer.ended).isFalse();
            peer.send(update(
                    "",
                    IGP + path(65_001, AS) + nextHop(A),
                    IntStream.range(1_000 * block, 1_000 * block + 1_000)
                            .mapToObj(number -> "18" + Integer.toHexString(0x140000 + number))
                            .collect(Collectors.joining())));
        }
        assertThat(peer.error()).isEqualTo("6/8");
    }
}
