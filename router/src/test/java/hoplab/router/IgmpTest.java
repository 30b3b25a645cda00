package hoplab.router;

import static hoplab.router.MulticastFixture.G;
import static hoplab.router.MulticastFixture.HOST;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.igmp.GroupRecord;
import hoplab.router.igmp.IgmpCodec;
import hoplab.router.igmp.IgmpMessage;
import hoplab.router.igmp.IgmpState;
import hoplab.router.ip.FrameText;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.pim.PimMode;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The router's side of IGMP, by RFC 3376. */
class IgmpTest {
    private final MulticastFixture lab = new MulticastFixture(PimMode.DENSE);

    @Test
    void queriesStartQuicklyAndCarryRouterAlert() {
        lab.wire.pass(300_000);
        assertThat(queries()).map(Sent::atMillis).containsExactly(0L, 31_250L, 156_250L, 281_250L);
        assertThat(HexFormat.of().formatHex(queries().getFirst().raw(), 30, 50))
                .isEqualTo("e0000001" + "94040000" + "1164ec1e" + "00000000" + "027d0000");
        assertThat(queries())
                .allMatch(frame ->
                        frame.ttl() == 1 && frame.hasRightIpChecksum() && frame.destinationMac() == 0x01005e000001L);
    }

    /** Sources are single digits. The first state is INCLUDE {1,2}, or EXCLUDE with 1 and 2 wanted and 3 and 4 not. 9 is never named. */
    @ParameterizedTest
    @CsvSource({
        "false, IS_INCLUDE, 23, 123, '', 123",
        "false, ALLOW, 23, 123, '', 123",
        "false, IS_EXCLUDE, 23, 12459, '', 12459",
        "false, TO_EXCLUDE, 23, 12459, 2, 1459",
        "false, TO_INCLUDE, 23, 123, 1, 23",
        "false, BLOCK, 23, 12, 2, 1",
        "true, IS_INCLUDE, 235, 12359, '', 12359",
        "true, ALLOW, 235, 12359, '', 12359",
        "true, IS_EXCLUDE, 235, 12459, '', 12459",
        "true, TO_EXCLUDE, 235, 12459, 25, 149",
        "true, TO_INCLUDE, 235, 12359, G1, 235",
        "true, BLOCK, 235, 1259, 25, 19"
    })
    void eachRecordTypeInEachMode(
            boolean excluding,
            GroupRecord.Type type,
            String named,
            String wantedAtOnce,
            String asked,
            String wantedLater) {
        if (excluding) {
            lab.report(GroupRecord.Type.IS_EXCLUDE, G, sources("34"));
        }
        lab.report(GroupRecord.Type.ALLOW, G, sources("12"));
        lab.wire.forget();
        lab.report(type, G, sources(named));
        assertThat(wanted()).isEqualTo(wantedAtOnce);
        lab.wire.pass(2_000);
        assertThat(wanted()).isEqualTo(wantedLater);
        assertThat(queries().stream().map(IgmpTest::asked).collect(Collectors.joining()))
                .isEqualTo(asked + asked);
    }

    @Test
    void aMembershipThatIsNotRefreshedEndsAfter260Seconds() {
        lab.igmp(
                "0.0.0.0",
                new IgmpMessage.Report(List.of(
                        new GroupRecord(GroupRecord.Type.TO_EXCLUDE, Wire.ip(G), List.of()),
                        new GroupRecord(GroupRecord.Type.TO_EXCLUDE, Wire.ip("239.2.2.2"), List.of()))));
        lab.wire.pass(259_999);
        assertThat(groups()).hasSize(2);
        lab.wire.pass(1);
        assertThat(groups()).isEmpty();
    }

    @Test
    void theGroupOutlivesOneOfTwoMembers() {
        lab.igmp(HOST, new IgmpMessage.OlderReport(2, Wire.ip(G)));
        lab.wire.forget();
        lab.igmp(HOST, new IgmpMessage.Leave(Wire.ip(G)));
        lab.wire.pass(500);
        lab.igmp("10.0.3.8", new IgmpMessage.OlderReport(2, Wire.ip(G)));
        lab.wire.pass(5_000);
        assertThat(wanted()).isEqualTo("123459");
        assertThat(queries())
                .map(frame -> frame.to() + " " + read(frame).suppress())
                .containsExactly(G + " false", G + " true");
    }

    @Test
    void olderMembersSwitchOffWhatTheyCannotAnswer() {
        lab.igmp(HOST, new IgmpMessage.OlderReport(2, Wire.ip(G)));
        lab.report(GroupRecord.Type.BLOCK, G, sources("1"));
        lab.report(GroupRecord.Type.TO_EXCLUDE, G, sources("2"));
        lab.igmp(HOST, new IgmpMessage.OlderReport(1, Wire.ip(G)));
        lab.igmp(HOST, new IgmpMessage.Leave(Wire.ip(G)));
        lab.wire.pass(5_000);
        assertThat(wanted()).isEqualTo("123459");
    }

    @Test
    void theLowestAddressAsksAndTheOthersFollowItAndTakeOverInTime() {
        lab.wire.reconfigure(
                2,
                link -> new InterfaceConfig(
                        "eth2", InterfaceAddress.parse("10.0.3.5/24"), 1, false, 1_500, link.protocols()));
        lab.igmp("10.0.3.2", new IgmpMessage.Query(3, 0, 10_000, false, 2, 125, List.of()));
        lab.report(GroupRecord.Type.TO_EXCLUDE, G);
        lab.wire.forget();
        lab.report(GroupRecord.Type.TO_INCLUDE, G);
        lab.igmp("10.0.3.2", new IgmpMessage.Query(3, Wire.ip(G), 1_000, true, 2, 125, List.of()));
        lab.wire.pass(3_000);
        assertThat(groups()).hasSize(1);
        lab.igmp("10.0.3.2", new IgmpMessage.Query(3, Wire.ip(G), 1_000, false, 2, 125, List.of()));
        lab.wire.pass(2_000);
        assertThat(groups()).isEmpty();
        lab.wire.pass(260_000);
        assertThat(queries())
                .map(frame -> frame.atMillis() + " " + read(frame).responseMillis())
                .containsExactly("258000 5000");
    }

    @Test
    void whatIsRefusedIsCounted() {
        lab.report(GroupRecord.Type.TO_EXCLUDE, "232.1.1.1");
        lab.igmp(HOST, new IgmpMessage.OlderReport(2, Wire.ip("232.1.1.1")));
        lab.report(GroupRecord.Type.TO_EXCLUDE, "10.1.1.1");
        lab.report(GroupRecord.Type.TO_EXCLUDE, "224.0.0.9");
        byte[] report = MulticastFixture.bytes(IgmpCodec.write(new IgmpMessage.OlderReport(2, Wire.ip(G))));
        lab.ip(HOST, HOST, G, 2, 2, report);
        lab.ip(HOST, "10.9.9.9", G, 2, 1, report);
        lab.ip(HOST, HOST, G, 2, 1, Arrays.copyOf(report, 7));
        report[2]++;
        lab.ip(HOST, HOST, G, 2, 1, report);
        assertThat(groups()).isEmpty();
        assertThat(lab.drops())
                .isEqualTo(Map.of(
                        "igmp-needs-source",
                        2L,
                        "igmp-bad-group",
                        1L,
                        "igmp-ttl",
                        1L,
                        "igmp-not-on-subnet",
                        1L,
                        "igmp-malformed",
                        1L,
                        "igmp-checksum",
                        1L));
    }

    @Test
    void groupsAndSourcesAreBounded() {
        lab.report(
                GroupRecord.Type.ALLOW,
                G,
                IntStream.range(1, 71).mapToObj(host -> "172.20.0." + host).toArray(String[]::new));
        IntStream.range(0, 1_030)
                .forEach(number -> lab.report(GroupRecord.Type.TO_EXCLUDE, Wire.dotted(Wire.ip("239.9.0.0") + number)));
        assertThat(groups()).hasSize(1_024);
        assertThat(groups().getFirst().sources()).hasSize(64);
        assertThat(lab.drops()).isEqualTo(Map.of("igmp-sources-full", 6L, "igmp-groups-full", 7L));
    }

    private static String[] sources(String digits) {
        return digits.chars().mapToObj(digit -> "172.20.0." + (char) digit).toArray(String[]::new);
    }

    private List<IgmpState.Group> groups() {
        return lab.state().link("eth2").orElseThrow().groups();
    }

    /** By where packets really go. */
    private String wanted() {
        return Stream.of(sources("123459"))
                .filter(source ->
                        lab.data(MulticastFixture.UP, lab.packet(source, G, 9)).contains(2))
                .map(source -> source.substring(source.length() - 1))
                .collect(Collectors.joining());
    }

    private List<Sent> queries() {
        return lab.messages(2).filter(frame -> frame.port() == 2).toList();
    }

    private static IgmpMessage.Query read(Sent frame) {
        return (IgmpMessage.Query) IgmpCodec.read(FrameText.ipPayload(frame.raw(), 2));
    }

    private static String asked(Sent frame) {
        return read(frame).sources().isEmpty()
                ? "G"
                : read(frame).sources().stream()
                        .map(source -> Integer.toString(source & 0xff))
                        .collect(Collectors.joining());
    }
}
