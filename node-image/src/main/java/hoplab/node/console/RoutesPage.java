package hoplab.node.console;

import hoplab.node.api.TableRow;
import hoplab.node.language.ParsedLine;
import hoplab.router.RouterState;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.Protocols;
import hoplab.router.table.RouteType;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** {@code show ip route}, whose text is that of a table file. */
record RoutesPage(String router, List<TableRow> routes) implements Page {
    /** The words that choose routes by their source. */
    static List<String> sources() {
        return Protocols.routeTypes().stream().map(RouteType::label).toList();
    }

    /** An address chooses the route that its packets take, and a prefix that very route. */
    static RoutesPage of(String router, RouterState state, ParsedLine typed) {
        List<TableRow> rows = TableRow.of(state);
        String last = typed.lastWord();
        if (typed.values().isEmpty()) {
            return new RoutesPage(
                    router,
                    sources().contains(last)
                            ? rows.stream()
                                    .filter(row -> row.source().equals(last))
                                    .toList()
                            : rows);
        }
        Predicate<Prefix> fits = last.contains("/") ? Prefix.parse(last)::equals : Prefix.parse(last + "/32")::overlaps;
        return new RoutesPage(
                router,
                rows.stream()
                        .filter(row -> fits.test(row.prefix()))
                        .max(Comparator.comparingInt(row -> row.prefix().length()))
                        .stream()
                        .toList());
    }

    @Override
    public String text() {
        return TableRow.format(routes);
    }
}
