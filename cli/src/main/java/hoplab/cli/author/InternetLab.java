package hoplab.cli.author;

import hoplab.Internal;
import hoplab.cli.protocol.ProtocolModels;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Writes a lab for a graph of autonomous systems. Inside each, the routers form a ring with a chord.
 *
 * @param prefixes how many of the ASes, spread evenly, originate a /24
 */
@Internal
public record InternetLab(AsGraph graph, int routersPerAs, int prefixes) {
    private static final int MAX_LINKS = 40_000;
    private static final int LINKS = Ipv4Address.parse("10.0.0.0").bits();
    private static final int PREFIXES = Ipv4Address.parse("20.0.0.0").bits();
    private static final int LOOPBACKS = Ipv4Address.parse("100.64.0.0").bits();

    /** Throws {@link IllegalArgumentException} with a message for the user. */
    public String text(String name, String description, long seed) {
        int count = graph.numbers().size();
        List<int[]> links = links(new SplittableRandom(seed));
        if (count == 0 || count * routersPerAs > AsGraph.MAX_ASES || links.size() > MAX_LINKS) {
            throw new IllegalArgumentException("this lab would have " + count * routersPerAs + " routers and "
                    + links.size() + " links, but it can have 2 to " + AsGraph.MAX_ASES + " routers and up to "
                    + MAX_LINKS + " links: choose another number of ASes");
        }
        List<StringJoiner> interfaces = Stream.generate(() -> new StringJoiner(", ", "[", "]"))
                .limit((long) count * routersPerAs)
                .toList();
        for (int link = 0; link < links.size(); link++) {
            for (int end = 0; end < 2; end++) {
                interfaces.get(links.get(link)[end]).add(new Ipv4Address(LINKS + 4 * link + end + 1) + "/30");
            }
        }
        StringBuilder text = new StringBuilder("name: " + name + "\ndescription: " + description + "\n"
                + (routersPerAs == 1 ? "" : ProtocolModels.interiorKey() + ": {network: point-to-point}\n")
                + "routers:\n");
        for (int router = 0; router < interfaces.size(); router++) {
            text.append(router(router, interfaces.get(router)));
        }
        text.append(ProtocolModels.exteriorKey()).append(":\n  relationships:\n");
        graph.relationships()
                .forEach(link -> text.append(
                        link.peers()
                                ? "    - {peers: [" + link.first() + ", " + link.second() + "]}\n"
                                : "    - {provider: " + link.first() + ", customer: " + link.second() + "}\n"));
        return text.toString();
    }

    private String router(int router, StringJoiner interfaces) {
        int place = router / routersPerAs;
        long as = graph.numbers().get(place);
        boolean originates = router % routersPerAs == 0
                && (place + 1L) * prefixes / graph.numbers().size()
                        > (long) place * prefixes / graph.numbers().size();
        Prefix prefix = new Prefix(PREFIXES + ((place + 1) << 8), 24);
        if (routersPerAs > 1) {
            interfaces.add("{name: lo, address: "
                    + new Ipv4Address(LOOPBACKS + ((place + 1) << 8) + router % routersPerAs + 1) + "/32}");
        }
        if (originates) {
            interfaces.add("{name: " + (routersPerAs > 1 ? "lo1" : "lo") + ", address: "
                    + new Ipv4Address(prefix.network() + 1) + "/24}");
        }
        return "  AS" + as + (routersPerAs == 1 ? "" : "-" + (router % routersPerAs + 1)) + ": {as: " + as
                + (originates ? ", " + ProtocolModels.exteriorKey() + ": {networks: [" + prefix + "]}" : "")
                + ", interfaces: " + interfaces + "}\n";
    }

    /** Each is a pair of routers, by their places. */
    private List<int[]> links(SplittableRandom random) {
        List<int[]> links = new ArrayList<>();
        for (int first = 0; first < graph.numbers().size() * routersPerAs; first += routersPerAs) {
            for (int router = routersPerAs > 2 ? 0 : 1; router < routersPerAs; router++) {
                links.add(new int[] {first + (router + routersPerAs - 1) % routersPerAs, first + router});
            }
            if (routersPerAs > 4) {
                links.add(new int[] {first, first + routersPerAs / 2});
            }
        }
        for (AsGraph.Relationship link : graph.relationships()) {
            links.add(LongStream.of(link.first(), link.second())
                    .mapToInt(as ->
                            Collections.binarySearch(graph.numbers(), as) * routersPerAs + random.nextInt(routersPerAs))
                    .toArray());
        }
        return links;
    }
}
