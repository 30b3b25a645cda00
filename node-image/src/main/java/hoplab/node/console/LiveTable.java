package hoplab.node.console;

import hoplab.node.api.NextHops;
import hoplab.node.protocol.ProtocolSupport;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.table.Route;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The console's table: the routes in use and the dying ones, with their timers, and which have just changed. */
final class LiveTable {
    /**
     * One path of a route.
     *
     * @param mark + for a new route, * for a changed one, or a space
     */
    record Row(Prefix prefix, List<String> cells, boolean inUse, char mark) {
        /** Without the timers. */
        String searchText() {
            return String.join(" ", cells.subList(0, STEADY_CELLS));
        }

        boolean isDying() {
            return List.of("dying", "hold-down").contains(cells.get(STEADY_CELLS - 1));
        }
    }

    private record LastSeen(List<String> content, char mark, long atMillis) {}

    static final List<String> HEADINGS =
            List.of("prefix", "metric", "next hop", "iface", "state", "timeout", "garbage", "hold");
    private static final int STEADY_CELLS = 5;
    private static final long HIGHLIGHT_MILLIS = 5_000;

    private @Nullable Map<Prefix, LastSeen> lastSeen;
    private List<Row> rows = List.of();

    void update(RouterState router, long nowMillis) {
        Map<Prefix, List<Row>> byPrefix = read(router);
        Map<Prefix, LastSeen> seen = new HashMap<>();
        List<Row> marked = new ArrayList<>();
        byPrefix.forEach((prefix, group) -> {
            List<String> content = group.stream().map(Row::searchText).sorted().toList();
            LastSeen last = lastSeen == null ? new LastSeen(content, ' ', 0) : lastSeen.get(prefix);
            LastSeen now = last != null && last.content.equals(content)
                    ? last
                    : new LastSeen(content, last == null ? '+' : '*', nowMillis);
            seen.put(prefix, now);
            char mark = nowMillis - now.atMillis < HIGHLIGHT_MILLIS ? now.mark : ' ';
            group.forEach(row -> marked.add(new Row(prefix, row.cells, row.inUse, mark)));
        });
        lastSeen = seen;
        rows = marked;
    }

    List<Row> rows() {
        return rows;
    }

    /** The usable route that a packet for the query would take, if the query is an address. */
    Optional<Prefix> longestMatch(String query) {
        return address(query)
                .flatMap(address -> rows.stream()
                        .filter(row -> row.inUse && row.prefix.contains(address))
                        .map(Row::prefix)
                        .max(Comparator.comparingInt(Prefix::length)));
    }

    /** The rows that hold every word of the query. An address also finds its longest match, which comes first. */
    List<Row> matching(String query) {
        Optional<Prefix> best = longestMatch(query);
        Predicate<Row> isBest = row -> best.equals(Optional.of(row.prefix));
        List<String> words = List.of(query.strip().toLowerCase(Locale.ROOT).split(" +", -1));
        Predicate<Row> holdsWords = address(query).isPresent()
                ? row -> row.cells.contains(query.strip())
                : row -> words.stream().allMatch(row.searchText().toLowerCase(Locale.ROOT)::contains);
        return Stream.concat(rows.stream().filter(isBest), rows.stream().filter(holdsWords.and(isBest.negate())))
                .toList();
    }

    static Optional<Ipv4Address> address(String query) {
        try {
            return Optional.of(Ipv4Address.parse(query.strip()));
        } catch (IllegalArgumentException _) {
            return Optional.empty();
        }
    }

    private static Map<Prefix, List<Row>> read(RouterState router) {
        Map<Prefix, Route> inUse = new HashMap<>();
        router.routes().forEach(route -> inUse.put(route.prefix(), route));
        Map<Prefix, List<Row>> byPrefix = new TreeMap<>();
        Set<Prefix> listed = new HashSet<>();
        for (ProtocolSupport protocol : ProtocolSupports.ALL) {
            for (ProtocolConsole.DatabaseRoute route : protocol.console().database(router)) {
                Route used = inUse.get(route.prefix());
                boolean hidden =
                        used != null && protocol.type().routeTypes().stream().noneMatch(used.type()::is);
                if (!hidden) {
                    listed.add(route.prefix());
                }
                if (!hidden || route.learned() || route.garbage() != null) {
                    byPrefix.computeIfAbsent(route.prefix(), _ -> new ArrayList<>())
                            .add(row(route, hidden));
                }
            }
        }
        for (Route route : router.routes()) {
            if (!listed.contains(route.prefix())) {
                List<String> cells = List.of(
                        route.prefix().toString(),
                        Integer.toString(route.metric()),
                        route.nextHop() == null ? "-" : NextHops.text(route.nextHop()),
                        router.interfaceName(route.port()),
                        route.type().label(),
                        "",
                        "",
                        "");
                byPrefix.computeIfAbsent(route.prefix(), _ -> new ArrayList<>())
                        .addFirst(new Row(route.prefix(), cells, true, ' '));
            }
        }
        return byPrefix;
    }

    /** A route is hidden where another source's route to its prefix is in use. */
    private static Row row(ProtocolConsole.DatabaseRoute route, boolean hidden) {
        List<String> cells = List.of(
                route.prefix().toString(),
                Integer.toString(route.metric()),
                Objects.toString(route.nextHop(), "-"),
                route.interfaceName(),
                route.learned() && hidden ? "hidden" : route.state(),
                countdown(route.timeout()),
                countdown(route.garbage()),
                countdown(route.holdDown()));
        return new Row(route.prefix(), cells, route.learned() && !hidden, ' ');
    }

    private static String countdown(@Nullable Double seconds) {
        return seconds == null ? "" : (long) Math.ceil(seconds) + "s";
    }
}
