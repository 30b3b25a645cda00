package hoplab.router.bgp;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Other routers' messages, from the tests of tcpdump. The values are those of its own decoding. */
class BgpCapturesTest {
    /** RFC 6793 4.2.3. Only one of the four peerings has four-byte numbers at both ends. */
    @Test
    void oldAndNewSpeakersGiveTheSameTruePaths() throws BgpError.Raised {
        List<BgpMessage> narrow = read("bgp-4byte-asn.pcap", false);
        assertThat(narrow.stream().collect(Collectors.groupingBy(BgpMessage::type, Collectors.counting())))
                .isEqualTo(Map.of(1, 8L, 2, 10L, 3, 1L, 4, 16L));
        assertThat(attributes(narrow).map(each -> each.asPath().toString()))
                .contains("200 1 222222 333333 4294967290", "2764334674 200 1 222222 333333 4294967290");
        assertThat(attributes(read("bgp-4byte-asn.pcap", true))
                        .map(each -> each.asPath().toString()))
                .contains("2764334674 200 1 222222 333333 4294967290");
    }

    /** RFC 9234 4.1 and 5. */
    @Test
    void frrsOpenHasItsRoleAndItsRoutesTheirMark() throws BgpError.Raised {
        List<BgpMessage> messages = read("bgp-role.pcapng", true);
        assertThat(messages.getFirst())
                .isInstanceOfSatisfying(
                        BgpMessage.Open.class,
                        open -> assertThat(List.of(
                                        open.as(), open.role(), open.routerId().toString()))
                                .containsExactly(65_002L, 3, "192.168.10.17"));
        assertThat(messages).filteredOn(BgpMessage.Update.class::isInstance).hasSize(9);
        assertThat(attributes(messages).map(PathAttributes::onlyToCustomer)).contains(65_001L);
    }

    /** RFC 2918 3 and RFC 9003 2. */
    @Test
    void refreshesAndShutdownTextsAreRead() throws BgpError.Raised {
        assertThat(read("bgp-enhanced-route-refresh-subtype.pcapng", true))
                .containsSubsequence(
                        new BgpMessage.RouteRefresh(0x10001),
                        new BgpMessage.RouteRefresh(0x10101),
                        new BgpMessage.RouteRefresh(0x10201));
        assertThat(read("bgp-shutdown-communication.pcapng", true))
                .map(each -> BgpError.describe((BgpMessage.Notification) each))
                .containsExactly(
                        "6/2 (administrative shutdown) \"This is a test of the shutdown communication system.\"",
                        "6/4 (administrative reset) \"This is a test of the shutdown communication system.\"");
    }

    /** RFC 4271 5. */
    @Test
    void largeCommunitiesAreKeptToBePassedOn() throws BgpError.Raised {
        assertThat(attributes(read("bgp-large-community.pcap", true)).flatMap(each -> each.unknown().stream()))
                .hasSize(5)
                .startsWith(new PathAttributes.Unknown(32, "0000ffff0000000100000001" + "ff".repeat(12)));
    }

    private static Stream<PathAttributes> attributes(List<BgpMessage> messages) {
        return messages.stream()
                .flatMap(each -> each instanceof BgpMessage.Update update
                        ? Stream.ofNullable(update.attributes())
                        : Stream.empty());
    }

    private static List<BgpMessage> read(String capture, boolean fourByteAs) throws BgpError.Raised {
        Needs.program("tshark");
        ByteBuffer stream = ByteBuffer.wrap(HexFormat.of()
                .parseHex(Outcome.of(
                                "tshark",
                                "-r",
                                Needs.outsideFile("captures/bgp-igmp-pim/" + capture)
                                        .toString(),
                                "-Y",
                                "tcp.port == 179",
                                "-T",
                                "fields",
                                "-e",
                                "tcp.payload")
                        .ok()
                        .replaceAll("[\\s:]", "")));
        List<BgpMessage> messages = new ArrayList<>();
        for (int at = 0, length; at < stream.limit(); at += length) {
            length = MessageReader.length(stream, at);
            messages.add(new MessageReader(fourByteAs, false).read(stream.slice(at, length)));
        }
        return messages;
    }
}
