package hoplab.router;

import static hoplab.router.OspfFixture.ALL;
import static hoplab.router.OspfFixture.DESIGNATED;
import static hoplab.router.OspfFixture.E;
import static hoplab.router.OspfFixture.FIRST;
import static hoplab.router.OspfFixture.LAN;
import static hoplab.router.OspfFixture.LINE;
import static hoplab.router.OspfFixture.aged;
import static hoplab.router.OspfFixture.external;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.auth.AuthKey;
import hoplab.router.auth.AuthType;
import hoplab.router.ospf.Lsa;
import hoplab.router.ospf.LsaBody;
import hoplab.router.ospf.NeighbourState;
import hoplab.router.ospf.OspfOptions;
import hoplab.router.ospf.OspfPacket;
import hoplab.router.ospf.OspfState;
import hoplab.router.ospf.PacketView;
import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import hoplab.testing.Pcap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the router accepts and what it sends. The sections are those of RFC 2328. */
class OspfPacketsTest {
    private static final OspfOptions REDISTRIBUTING =
            OspfOptions.DEFAULTS.withSources(List.of(new OspfOptions.Source("static", 20, 2, null)));

    /** A.1 and 8.1. */
    @Test
    void onAPointToPointLinkEverythingGoesToAllRoutersWithTtlOne() {
        OspfFixture lab = new OspfFixture(LINE);
        lab.full("9.9.9.9", 0).update(external(1, FIRST));
        lab.pass(1_000);

        assertThat(lab.sent).map(out -> out.packet().type()).contains(1, 2, 4, 5);
        assertThat(lab.sent)
                .allSatisfy(out -> assertThat(List.of(
                                out.to(),
                                out.frame().get(15) & 0xff,
                                (int) out.frame().get(22),
                                (int) out.frame().get(23)))
                        .containsExactly(ALL, 0xc0, 1, 89));
    }

    /** 8.2 and D.4.1. */
    @ParameterizedTest
    @CsvSource({
        "0, 3, ospf-version",
        "1, 9, ospf-malformed",
        "3, 200, ospf-malformed",
        "3, 46, ospf-malformed",
        "11, 1, ospf-area",
        "15, 1, ospf-auth-type",
        "13, 77, ospf-checksum"
    })
    void aBadHeaderIsDroppedAndCounted(int offset, int value, String cause) {
        OspfFixture lab = new OspfFixture(LAN);
        OspfFixture.Peer peer = lab.peer("9.9.9.9", 0);
        Consumer<PacketView> seal = peer.signer;
        peer.signer = view -> {
            view.bytes().put(offset, (byte) value);
            if (view.hasHeader() && offset != 13) {
                seal.accept(view);
            }
        };

        assertThat(peer.hello().state()).isEqualTo(NeighbourState.DOWN);
        assertThat(lab.drops()).isEqualTo(Map.of(cause, 1L));
    }

    /** 8.2. */
    @Test
    void onlyAPointToPointLinkTakesAnotherSubnetAndOnlyTheDesignatedRoutersTheirGroup() {
        OspfFixture lan = new OspfFixture(LAN);
        OspfFixture line = new OspfFixture(LINE);
        for (OspfFixture lab : List.of(lan, line)) {
            OspfFixture.Peer far = lab.peer("9.9.9.9", 0);
            far.address = "10.7.7.7";
            assertThat(far.hello().state()).isEqualTo(lab == lan ? NeighbourState.DOWN : NeighbourState.EX_START);
        }
        OspfFixture.Peer peer = lan.peer("8.8.8.8", 0);
        peer.send(DESIGNATED, peer.bytes(peer.greeting("0.0.0.0", "0.0.0.0")));
        lan.peer("5.5.5.5", 0).hello();

        assertThat(lan.drops())
                .isEqualTo(Map.of("ospf-not-on-subnet", 1L, "ospf-not-designated", 1L, "ospf-own-router-id", 1L));
    }

    /** D.3 and D.4.1. */
    @Test
    void theOwnLengthCountsAndTheChecksumSkipsTheAuthenticationBytes() {
        OspfFixture.Peer peer = new OspfFixture(LINE).peer("9.9.9.9", 0);
        byte[] hello = Arrays.copyOf(peer.bytes(peer.greeting("0.0.0.0", "0.0.0.0")), 60);
        Arrays.fill(hello, 16, 24, (byte) 7);
        Arrays.fill(hello, 44, 60, (byte) 9);

        assertThat(peer.send(ALL, hello).state()).isEqualTo(NeighbourState.INIT);
    }

    /** 12.1.7, and 13 steps 1 and 2. */
    @Test
    void aBadLsaIsSkippedUnacknowledgedAndABadCountChangesNothing() {
        OspfFixture lab = new OspfFixture(LINE);
        OspfFixture.Peer peer = lab.full("9.9.9.9", 0);
        Consumer<PacketView> seal = peer.signer;
        peer.signer = ((Consumer<PacketView>) view -> view.bytes().putInt(24, 2)).andThen(seal);
        peer.update(external(9, FIRST));
        peer.signer = ((Consumer<PacketView>) view -> view.bytes().put(28 + 27, (byte) 21)).andThen(seal);
        peer.update(external(1, FIRST), Lsa.of(10, 0, 1, 1, FIRST, new byte[4], 0), aged(external(2, FIRST), 500));
        lab.pass(1_000);

        assertThat(lab.drops()).isEqualTo(Map.of("ospf-malformed", 1L, "ospf-lsa-checksum", 1L, "ospf-lsa-type", 1L));
        assertThat(lab.database(Lsa.EXTERNAL))
                .map(Lsa::id)
                .containsExactly(external(2, FIRST).id());
        assertThat(lab.packets(OspfPacket.Acknowledgment.class))
                .flatMap(OspfPacket.Acknowledgment::headers)
                .map(Lsa::id)
                .containsExactly(external(2, FIRST).id());
        assertThat(lab.packets(OspfPacket.Description.class))
                .map(OspfPacket.Description::options)
                .containsOnly(E);
    }

    @Test
    void aFullDatabaseRefusesNewLsasAndStillTakesNewerInstances() {
        OspfFixture lab = new OspfFixture(LINE);
        OspfFixture.Peer peer = lab.full("9.9.9.9", 0);
        for (int first = 0; first < OspfState.MAX_LSAS; first += 1_000) {
            peer.update(IntStream.range(first, first + 1_000)
                    .mapToObj(number -> external(number, FIRST))
                    .toArray(Lsa[]::new));
        }
        peer.update(external(0, FIRST + 1));

        assertThat(lab.drops()).isEqualTo(Map.of("ospf-database-full", 1L));
        assertThat(lab.database())
                .hasSize(OspfState.MAX_LSAS)
                .anyMatch(lsa -> lsa.type() == Lsa.EXTERNAL && lsa.sequence() == FIRST + 1);
    }

    /** D.2, D.3 and D.4.3. */
    @Test
    void aDigestsKeyIsChosenByItsIdAndItsNumberMayRepeatButNotFall() {
        List<AuthKey> keys = List.of(new AuthKey(AuthType.MD5, 1, 1), new AuthKey(AuthType.MD5, 2, 2));
        OspfFixture lab = new OspfFixture(
                LINE.with(draft -> draft.keys = keys), OspfOptions.DEFAULTS, Map.of(1, "new", 2, "old"));
        OspfFixture.Peer peer = lab.peer("9.9.9.9", 0);
        BiConsumer<String, Integer> hello = (key, number) -> {
            peer.signer = view -> {
                view.bytes()
                        .putChar(14, (char) 2)
                        .putInt(16, (key.equals("new") ? 1 : key.equals("other") ? 3 : 2) << 8 | 16)
                        .putInt(20, number);
                view.bytes()
                        .limit(view.length() + 16)
                        .put(
                                view.length(),
                                AuthType.MD5.digest(key, view.bytes().slice(0, view.length())));
            };
            peer.hello();
        };
        hello.accept("old", 0x7fffffff);
        hello.accept("new", 0x80000000);
        hello.accept("old", 0x80000000);
        assertThat(lab.drops()).isEmpty();
        hello.accept("old", 7);
        hello.accept("wrong", 0x90000000);
        hello.accept("other", 0x90000000);
        lab.pass(40_000);
        hello.accept("old", 7);

        assertThat(lab.drops()).isEqualTo(Map.of("ospf-replayed", 1L, "ospf-wrong-key", 1L, "ospf-unknown-key", 1L));
        assertThat(peer.state()).isEqualTo(NeighbourState.EX_START);
        ByteBuffer own = lab.sent.getLast().frame();
        assertThat(List.of((int) own.getChar(34 + 12), (int) own.get(34 + 18), own.getInt(34 + 20)))
                .containsExactly(0, 1, 1_700_000_040);
    }

    /** A.1: 200 external routes, and a router-LSA of 130 links, which needs IP fragments. Wireshark judges them. */
    @Test
    void everyPacketFitsTheMtuAndDecodesWithNoComplaint(@TempDir Path folder) throws IOException {
        Needs.program("tshark");
        OspfFixture lab = new OspfFixture(LAN, REDISTRIBUTING, Map.of(1, "word"));
        lab.addStaticRoutes(200);
        lab.pass(40_000);
        OspfFixture.Peer first = lab.peer("9.9.9.9", 0).hello();
        first.send(new OspfPacket.Description(1_500, E, 7, ++first.sequence, List.of()));
        first.send(new OspfPacket.Description(1_500, E, 3, ++first.sequence, List.of(external(1, FIRST))));
        first.update(external(1, FIRST)).exchange().send(new OspfPacket.Request(lab.database()));
        lab.peer("2.2.2.2", 1).hello().exchange();
        first.update(Lsa.of(
                Lsa.ROUTER,
                E,
                first.id,
                first.id,
                FIRST,
                LsaBody.router(
                        0,
                        IntStream.range(0, 130)
                                .mapToObj(n -> new LsaBody.RouterLink(3, Wire.ip("10.9.0.0") + n, -1, 1))
                                .toList()),
                0));
        lab.pass(1_000);
        for (AuthType type : AuthType.values()) {
            lab.change(0, draft -> draft.keys = List.of(new AuthKey(type, 1, 1)));
        }
        lab.pass(6_000);
        Path capture = folder.resolve("sent.pcap");
        Pcap.write(capture, lab.frames);

        assertThat(lab.frames).allMatch(frame -> frame.length <= 1_514);
        assertThat(Outcome.of(
                                "tshark",
                                "-o",
                                "ip.check_checksum:TRUE",
                                "-r",
                                capture.toString(),
                                "-Y",
                                "_ws.malformed || _ws.expert.severity >= warning || ip.checksum.status != 1")
                        .ok())
                .isEmpty();
        assertThat(Outcome.of("tshark", "-r", capture.toString(), "-V").ok())
                .doesNotContain("incorrect")
                .contains(
                        "Hello Packet",
                        "DB Description",
                        "LS Request",
                        "LS Update",
                        "LS Acknowledge",
                        "Number of Links: 130",
                        "Network-LSA",
                        "172.20.199.0",
                        "Simple password",
                        "Auth Crypt Data Length: 64");
    }
}
