package hoplab.router.ospf;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.auth.AuthKey;
import hoplab.router.auth.AuthType;
import hoplab.router.ip.FrameText;
import hoplab.router.net.Ipv4Address;
import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import hoplab.testing.Pcap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Other routers' packets, from the tests of tcpdump and of Holo. */
class OspfCapturesTest {
    /** RFC 2328 12.1.7 and D.3. The counts and the LSAs are those of tcpdump's own decoding. */
    @Test
    void anExchangeWithDigestsAndSignallingBlocksIsReadAsTcpdumpReadsIt(@TempDir Path folder) throws IOException {
        Needs.program("tshark");
        Path plain = folder.resolve("plain.pcap");
        Outcome.of(
                        "tshark",
                        "-r",
                        Needs.outsideFile("captures/ospf/OSPFv2_Capture_FINAL.pcapng")
                                .toString(),
                        "-F",
                        "pcap",
                        "-w",
                        plain.toString())
                .ok();
        String published = Files.readString(Needs.outsideFile("captures/ospf/OSPFv2_Capture_FINAL-v.out"));
        List<OspfPacket> packets =
                Pcap.read(plain).stream().map(frame -> view(frame).parse(0)).toList();
        List<Lsa> lsas = packets.stream()
                .flatMap(packet -> packet instanceof OspfPacket.Update update ? update.lsas().stream() : Stream.empty())
                .toList();

        assertThat(packets)
                .map(packet -> List.of("Hello", "Database Description", "LS-Request", "LS-Update", "LS-Ack")
                        .get(packet.type() - 1))
                .containsExactlyElementsOf(Pattern.compile("OSPFv2, ([^,]+),")
                        .matcher(published)
                        .results()
                        .map(match -> match.group(1))
                        .toList());
        assertThat(lsas).hasSize(22).allSatisfy(lsa -> {
            assertThat(published)
                    .contains("Advertising Router %s, seq 0x%08x, age %ds"
                            .formatted(new Ipv4Address(lsa.router()), lsa.sequence(), lsa.age(0)));
            assertThat(LsaBody.isWellFormed(lsa) && lsa.hasGoodChecksum()).isTrue();
            assertThat(Lsa.of(lsa.type(), lsa.options(), lsa.id(), lsa.router(), lsa.sequence(), lsa.body, 0)
                            .checksum())
                    .isEqualTo(lsa.checksum());
        });
    }

    /** RFC 2328 A.3.6 and D.4.1, and RFC 3101 appendix B. */
    @Test
    void anAcknowledgmentAndATranslatorsLsaHaveTheirPublishedFields() throws IOException {
        PacketView ack =
                view(Pcap.read(Needs.outsideFile("captures/ospf/ospf-ack.pcap")).getFirst());
        PacketView update = view(Pcap.read(Needs.outsideFile("captures/ospf/ospf-nssa-bitnt.pcap"))
                .getFirst());
        Lsa router = ((OspfPacket.Update) update.parse(0)).lsas().getFirst();

        assertThat(List.of(ack.checksum(), update.checksum())).containsOnly(0);
        assertThat(((OspfPacket.Acknowledgment) ack.parse(0)).headers())
                .map(Lsa::toString)
                .containsExactly("router-LSA 1.1.1.1", "summary-LSA 1.0.0.0 from 1.1.1.1");
        assertThat(List.of(
                        LsaBody.BORDER_ROUTER,
                        LsaBody.BOUNDARY_ROUTER,
                        LsaBody.ALWAYS_TRANSLATES,
                        LsaBody.VIRTUAL_LINK_END))
                .map(flag -> LsaBody.hasFlag(router, flag))
                .containsExactly(true, true, true, false);
        assertThat(LsaBody.links(router))
                .containsExactly(
                        new LsaBody.RouterLink(1, 0x0a002204, 0x0a002203, 1),
                        new LsaBody.RouterLink(3, 0x0a002200, 0xffffff00, 1));
    }

    /** RFC 2328 D.4.3, and RFC 5709 3.3. */
    @Test
    void everyDigestOfTheVectorsIsAcceptedAndMadeAgain() throws IOException {
        List<MatchResult> vectors = Pattern.compile(
                        "(?s)\"algorithm\": \"(?:keyed-)?([^\"]+)\".*?\"ospf_packet_hex\": \"(\\w+)\"")
                .matcher(Files.readString(Needs.outsideFile("captures/ospf/auth-vectors.json")))
                .results()
                .toList();

        assertThat(vectors).hasSize(10).allSatisfy(vector -> {
            List<AuthKey> keys = List.of(new AuthKey(
                    AuthType.valueOf(vector.group(1).toUpperCase(Locale.ROOT).replace('-', '_')), 1, 1));
            PacketView theirs = new PacketView(ByteBuffer.wrap(HexFormat.of().parseHex(vector.group(2))));
            PacketView ours = PacketView.write(
                    ByteBuffer.allocate(200), theirs.routerId(), theirs.area(), theirs.parse(0), _ -> 0);
            new OspfAuthenticator(Map.of(1, "HOLO")).sign(ours, keys, theirs.cryptoSequence());

            assertThat(ours.bytes()).isEqualTo(theirs.bytes().slice(0, theirs.length() + theirs.digestBytes()));
            assertThat(new OspfAuthenticator(Map.of(1, "HOLO")).check(theirs, keys))
                    .isNull();
            assertThat(new OspfAuthenticator(Map.of(1, "HOLA")).check(theirs, keys))
                    .isEqualTo(OspfDrop.WRONG_KEY);
        });
    }

    private static PacketView view(byte[] frame) {
        return new PacketView(FrameText.ipPayload(frame, Ospf.IP_PROTOCOL));
    }
}
