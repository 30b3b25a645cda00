package hoplab.node.bgp;

import hoplab.node.api.Columns;
import hoplab.node.console.Page;
import hoplab.node.language.ParsedLine;
import hoplab.router.bgp.AsPathPattern;
import hoplab.router.bgp.BgpPath;
import hoplab.router.bgp.BgpState;
import hoplab.router.bgp.Communities;
import hoplab.router.bgp.PathAttributes;
import hoplab.router.net.AsPath;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code show ip bgp}, and the routes of one neighbour. */
record BgpTablePage(String router, long as, Ipv4Address routerId, List<Row> routes) implements Page {
    /** The status has the signs of the legend. */
    record Row(
            String status,
            Prefix prefix,
            Ipv4Address nextHop,
            @Nullable Long med,
            @Nullable Long localPreference,
            int weight,
            AsPath asPath,
            String origin,
            String communities) {
        static Row of(String status, Prefix prefix, PathAttributes route, int weight) {
            return new Row(
                    status,
                    prefix,
                    route.nextHop(),
                    route.med() == PathAttributes.NONE ? null : route.med(),
                    route.localPreference() == PathAttributes.NONE ? null : route.localPreference(),
                    weight,
                    route.asPath(),
                    String.valueOf(route.origin().code()),
                    Communities.text(route.communities()));
        }
    }

    static BgpTablePage of(BgpConsole.Speaker speaker, ParsedLine typed) {
        Predicate<AsPath> wanted = typed.has("regexp") ? AsPathPattern.of(typed.lastWord()) : _ -> true;
        return listing(
                speaker,
                entry -> rows(
                        entry,
                        path -> path.rejection() == null
                                && wanted.test(path.attributes().asPath()),
                        BgpPath::attributes));
    }

    static BgpTablePage ofNeighbour(BgpConsole.Speaker speaker, ParsedLine typed) {
        Ipv4Address peer = speaker.neighbour(typed.value()).address();
        boolean asReceived = typed.has("received-routes");
        return listing(
                speaker,
                entry -> typed.has("advertised-routes")
                        ? entry.sent().stream()
                                .filter(sent -> sent.peer().equals(peer))
                                .map(sent -> Row.of("*>", entry.prefix(), sent.attributes(), 0))
                        : rows(
                                entry,
                                path -> path.peer().equals(peer) && (asReceived || path.rejection() == null),
                                asReceived ? BgpPath::received : BgpPath::attributes));
    }

    @Override
    public String text() {
        Columns table = new Columns("", "Network", "Next Hop", "MED", "LocPrf", "Weight", "Path");
        routes.forEach(row -> table.add(
                row.status,
                row.prefix,
                row.nextHop,
                row.med,
                row.localPreference,
                row.weight,
                (row.asPath + " " + row.origin).strip()));
        return "BGP in " + router + ": AS " + as + ", router id " + routerId
                + "\nStatus: * usable, > best, = equal path, i internal, x rejected\nOrigin: i IGP, e EGP, ? incomplete\n\n"
                + table;
    }

    private static BgpTablePage listing(BgpConsole.Speaker speaker, Function<BgpState.Entry, Stream<Row>> rows) {
        return new BgpTablePage(
                speaker.name(),
                speaker.options().as(),
                speaker.state().routerId(),
                speaker.state().entries().stream().flatMap(rows).toList());
    }

    private static Stream<Row> rows(
            BgpState.Entry entry, Predicate<BgpPath> wanted, Function<BgpPath, PathAttributes> attributes) {
        return entry.paths().stream()
                .filter(held -> wanted.test(held.path()))
                .map(held -> Row.of(
                        (held.path().rejection() != null ? "x" : held.igpCost() == null ? " " : "*")
                                + (!held.inUse()
                                        ? " "
                                        : held.equals(entry.paths().getFirst()) ? ">" : "=")
                                + (held.path().from() == null || held.path().isExternal() ? "" : "i"),
                        entry.prefix(),
                        attributes.apply(held.path()),
                        held.path().weight()));
    }
}
