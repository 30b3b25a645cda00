package hoplab.node.pim;

import hoplab.node.api.Columns;
import hoplab.node.api.Values;
import hoplab.node.console.Page;
import hoplab.router.net.Ipv4Address;
import hoplab.router.pim.PimState;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code show ip mroute}. */
record MulticastRoutesPage(String router, List<Row> routes) implements Page {
    /** The source is "*" on a shared tree. */
    record Row(
            String source,
            Ipv4Address group,
            String mode,
            @Nullable Ipv4Address rp,
            @Nullable String incoming,
            @Nullable Ipv4Address upstream,
            List<String> flags,
            List<Exit> outgoing,
            List<Exit> blocked,
            double age) {}

    record Exit(
            String name,
            String reason,
            @Nullable Double expires,
            @Nullable Ipv4Address winner) {
        @Override
        public String toString() {
            return name + " (" + (winner == null ? reason : "lost the Assert to " + winner)
                    + (expires == null ? "" : ", " + Page.rounded(expires)) + ")";
        }
    }

    /** {@code named} picks a source or a group. */
    static Page of(String router, PimState pim, Predicate<Ipv4Address> named) {
        return new MulticastRoutesPage(
                router,
                pim.routes().stream()
                        .filter(entry ->
                                named.test(entry.group()) || (entry.source() != null && named.test(entry.source())))
                        .map(entry -> new Row(
                                Objects.toString(entry.source(), "*"),
                                entry.group(),
                                Values.word(entry.mode()),
                                entry.rp(),
                                entry.incoming(),
                                entry.upstream(),
                                entry.flags().stream().map(Values::word).toList(),
                                exits(entry, true),
                                exits(entry, false),
                                Page.seconds(entry.ageMillis())))
                        .toList());
    }

    @Override
    public String text() {
        if (routes.isEmpty()) {
            return router + " has no such multicast route. Routes appear when a host joins a group or sends to one.\n";
        }
        Columns table = new Columns("source", "group", "in", "upstream", "out", "not out", "state");
        for (Row row : routes) {
            String state = Stream.concat(
                            Stream.of(row.mode + (row.source.equals("*") ? ", RP " + row.rp : "")), row.flags.stream())
                    .collect(Collectors.joining(", "));
            table.add(
                    row.source, row.group, row.incoming, row.upstream, at(row.outgoing, 0), at(row.blocked, 0), state);
            for (int line = 1; line < Math.max(row.outgoing.size(), row.blocked.size()); line++) {
                table.add(
                        "",
                        "",
                        "",
                        "",
                        Objects.toString(at(row.outgoing, line), ""),
                        Objects.toString(at(row.blocked, line), ""));
            }
        }
        return table.toString();
    }

    private static @Nullable Exit at(List<Exit> exits, int index) {
        return index < exits.size() ? exits.get(index) : null;
    }

    private static List<Exit> exits(PimState.Entry entry, boolean forwarding) {
        return entry.branches().stream()
                .filter(branch -> branch.reason().forwards() == forwarding)
                .map(branch -> new Exit(
                        branch.name(),
                        Values.word(branch.reason()),
                        branch.expiresMillis() == 0 ? null : Page.seconds(branch.expiresMillis()),
                        branch.winner()))
                .toList();
    }
}
