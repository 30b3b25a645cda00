package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.io.TextFiles;
import hoplab.cli.tables.ExpectedTables;
import hoplab.router.ospf.Lsa;
import hoplab.router.ospf.LsaBody;
import hoplab.testing.Needs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The network of RFC 2328's figures 2 and 6, and published tables. The network Nn is 10.n.0.0/24, but N9 to N11 and H1
 * lie in 10.9.0.0/16. RTn has the id n.n.n.n, and addresses that end in n.
 */
class OspfRfcExampleTest {
    private static final String NETWORKS = """
            10.1.0 1 1:3
            10.2.0 1 2:3
            10.3.0 1 1:1 2:1 3:1 4:1
            10.4.0 1 3:2
            192.168.36 0 3:8 6:6
            192.168.45 0 4:8 5:8
            192.168.56 0 5:7 6:6
            192.168.57 0 5:6 7:6
            10.100.0 0 6:7 10:5
            10.6.0 2 7:1 8:1 10:1
            10.7.0 2 8:4
            10.8.0 2 10:3 11:2
            10.9.0 3 9:1 11:1 12:1
            10.9.10 3 12:2
            10.9.11 3 9:3
            10.9.99 3 12:10
            """;

    /** Table 12. */
    @Test
    void withOneAreaRt6HasThePublishedTable() {
        CheckedLab lab = new CheckedLab(yaml(false, "", 1));

        assertThat(
                        table(
                                lab,
                                "RT6",
                                "10.1.0 10.2.0 10.3.0 10.4.0 10.6.0 10.7.0 10.8.0 10.9.0 10.9.10 10.9.11 10.9.99 172.12.0 172.13.0 172.14.0 172.15.0"))
                .isEqualTo("10>3 10>3 7>3 8>3 8>10 12>10 10>10 11>10 13>10 14>10 21>10 10>10 14>5 14>5 17>10");
        assertThat(lab.state("RT6").borderRouters())
                .map(each -> each.routerId() + " " + each.cost())
                .containsExactly("5.5.5.5 6", "7.7.7.7 8");
    }

    /** 2.3. */
    @Test
    void withType2MetricsEveryRouterSendsN12TowardsRt7() {
        CheckedLab lab = new CheckedLab(yaml(false, "", 2));

        assertThat(IntStream.of(1, 2, 3, 4, 6, 8, 9, 10, 11, 12))
                .allSatisfy(router ->
                        assertThat(lab.route("RT" + router, "172.12.0.0/24")).matches("2 .* ospf-e2"));
    }

    /** Table 13, tables 4 and 6, figure 8, and 3.4. */
    @Test
    void withAreasRt4HasThePublishedTableAndTheBorderRoutersThePublishedSummaries() {
        CheckedLab lab = new CheckedLab(yaml(true, "2: {virtual-links: [RT10, RT11]}", 1));

        assertThat(table(
                        lab,
                        "RT4",
                        "10.1.0 10.2.0 10.4.0 10.100.0 10.6.0 10.7.0 10.8.0 172.12.0 172.13.0 172.14.0 172.15.0"))
                .isEqualTo("4>1 4>2 3>3 22>5 15>5 19>5 18>5 16>5 16>5 16>5 23>5");
        assertThat(lab.route("RT4", "10.9.0.0/16")).isEqualTo("36 192.168.45.5 ospf-ia");
        assertThat(lab.state("RT4").borderRouters())
                .map(each -> each.routerId() + " " + each.cost())
                .containsExactlyInAnyOrder(
                        "3.3.3.3 1", "3.3.3.3 21", "5.5.5.5 8", "7.7.7.7 14", "10.10.10.10 22", "11.11.11.11 25");
        assertThat(IntStream.of(3, 4, 7, 10, 11).mapToObj(border -> summaries(lab, "RT6", Lsa.SUMMARY, border)))
                .containsExactly("4 4 1 2", "4 4 1 3", "1 5 4", "1 5 3", "3 7 2 11");
        assertThat(IntStream.of(3, 4)
                        .mapToObj(border -> summaries(lab, "RT1", Lsa.SUMMARY, border) + ", "
                                + summaries(lab, "RT1", Lsa.ASBR_SUMMARY, border)))
                .containsExactly("16 20 18 29 15, 14 20", "15 19 18 36 22, 8 14");
        assertThat(Stream.of("10.6.0.0/24", "10.9.0.0/16", "10.8.0.0/24")
                        .map(prefix -> lab.route("RT1", prefix).split(" ", -1)[1]))
                .containsExactly("10.3.0.4", "10.3.0.3", "10.3.0.3|10.3.0.4");
        assertThat(Stream.of("RT10", "RT11")
                        .map(end -> lab.state(end).interfaces().getLast().cost()))
                .containsExactly(3, 2);
    }

    /** Table 14, and 11.3. */
    @Test
    void aSecondVirtualLinkShortensRt4sPathsAndWithNoneArea3IsCutOff() {
        CheckedLab lab =
                new CheckedLab(yaml(true, "2: {virtual-links: [RT10, RT11]}, 1: {virtual-links: [RT3, RT4]}", 1));

        assertThat(table(lab, "RT4", "10.100.0 10.6.0 10.7.0 10.8.0")).isEqualTo("16>3 15>5 19>5 18>5");
        assertThat(lab.route("RT4", "10.9.0.0/16")).isEqualTo("30 10.3.0.3 ospf-ia");
        assertThat(lab.state("RT4").borderRouters())
                .map(each -> each.routerId() + " " + each.cost())
                .contains("10.10.10.10 16", "11.11.11.11 19");
        assertThat(new CheckedLab(yaml(true, "", 1)).route("RT4", "10.9.0.0/16"))
                .isEqualTo("none");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ospf-areas", "ospf-externals", "ospf-virtual-link"})
    void theLabsOfHoloAndFrrHaveTheirPublishedTables(String name) {
        Path folder = Needs.outsideFile("labs/" + name);
        CheckedLab lab = new CheckedLab(TextFiles.read(folder.resolve("lab.yaml")));

        Labs.assertMatches(
                Labs.tablesOf(lab.running),
                ExpectedTables.read(
                        folder.resolve("expected"), lab.running.lab().plan()));
    }

    /** As in "10>3" for the cost 10 by way of RT3. */
    private static String table(CheckedLab lab, String router, String networks) {
        return Stream.of(networks.split(" ", -1))
                .map(network -> lab.route(router, network + ".0/24").replaceFirst(" \\S+\\.(\\d+) .*", ">$1"))
                .collect(Collectors.joining(" "));
    }

    /** The metrics, in the order of the ids. The links that the RFC leaves unnumbered are left out. */
    private static String summaries(CheckedLab lab, String router, int type, int border) {
        return lab.lsas(router, type).stream()
                .filter(lsa -> (lsa.router() & 0xff) == border && lsa.id() >>> 24 != 192)
                .map(lsa -> Integer.toString(LsaBody.metric(lsa)))
                .collect(Collectors.joining(" "));
    }

    private static String yaml(boolean areas, String virtualLinks, int metricType) {
        Map<Integer, List<String>> interfaces = new TreeMap<>();
        for (String[] words : NETWORKS.lines().map(line -> line.split(" ", -1)).toList()) {
            for (String[] end :
                    Stream.of(words).skip(2).map(word -> word.split(":", -1)).toList()) {
                interfaces
                        .computeIfAbsent(Integer.parseInt(end[0]), _ -> new ArrayList<>())
                        .add("{address: %s.%s/24, cost: %s, ospf: {area: %s, network: %s}}"
                                .formatted(
                                        words[0],
                                        end[0],
                                        end[1],
                                        areas ? words[1] : "0",
                                        words[1].equals("0") ? "point-to-point" : "broadcast"));
            }
        }
        Map<Integer, String> externals = Map.of(5, "12:8 13:8 14:8", 7, "12:2 15:9");
        StringBuilder text =
                new StringBuilder("ospf: {areas: {3: {ranges: [10.9.0.0/16]}, " + virtualLinks + "}}\nrouters:\n");
        interfaces.forEach((router, own) -> {
            text.append("  RT%d:\n    router-id: %1$d.%1$d.%1$d.%1$d\n    interfaces: %s\n".formatted(router, own));
            if (externals.containsKey(router)) {
                text.append("    config: |\n      router ospf\n       redistribute static metric-type %d route-map M\n"
                        .formatted(metricType));
                text.append(externals
                        .get(router)
                        .replaceAll(
                                "(\\d+):(\\d+) ?",
                                "ip route 172.$1.0.0/24 blackhole\nip prefix-list N$1 permit 172.$1.0.0/24\nroute-map M permit $1\n match ip address prefix-list N$1\n set metric $2\n")
                        .indent(6));
            }
        });
        return text.toString();
    }
}
