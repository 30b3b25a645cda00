package hoplab.cli.tables;

import hoplab.cli.io.Words;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.protocol.Protocols;
import hoplab.router.table.RouteType;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Another router's own listing. Its interfaces, and the metrics of its connected and static routes, are not comparable,
 * and so are not checked.
 */
abstract class PastedDialect implements Dialect {
    static final List<TableNotation> NOTATIONS = TableNotation.all();

    /** As in `show ip route connected`, `show route protocol static` and `ip route show proto static`. */
    private static final Pattern ONE_PROTOCOL =
            Pattern.compile("(?i)\\b(?:sh\\w*|dis\\w*|ip) .*\\b(?:ro\\S*|proto\\w*|where) ("
                    + NOTATIONS.stream().map(notation -> notation.name() + "|").collect(Collectors.joining())
                    + "static|conn\\w*|direct)\\d*\\b.*");

    private final Set<Prefix> optional = new HashSet<>();
    private final Set<String> sourcesSeen = new HashSet<>();
    private @Nullable List<String> sourcesAsked;

    /** The line has single spaces, and none at its ends. */
    abstract Optional<ExpectedRow> readTidy(String line);

    @Override
    public final Optional<ExpectedRow> read(String typed) {
        String line = tidy(typed);
        Matcher command = ONE_PROTOCOL.matcher(line);
        if (command.find()) {
            sourcesAsked = ExpectedRow.sourcesOf(sourceOf(command.group(1)).label());
            return Optional.empty();
        }
        // The router's own loopback network and multicast groups are no routes of a lab.
        Optional<ExpectedRow> row =
                readTidy(line).filter(each -> each.prefix().isRoutable()).map(this::comparable);
        row.ifPresent(each -> sourcesSeen.addAll(
                each.source() == null
                        ? Coverage.ALL_SOURCES.stream()
                                .filter(source -> !source.equals(RouteType.CONNECTED.label()))
                                .toList()
                        : ExpectedRow.sourcesOf(each.source())));
        return row;
    }

    /** Whether it lists the neighbour that packets go to, where a protocol's own next hop lies further away. */
    boolean resolvesNextHops() {
        return true;
    }

    /** The metric of an exterior route is the length of its AS path here, and something else in other routers. */
    private ExpectedRow comparable(ExpectedRow row) {
        String source = row.source();
        if (source == null || !Protocols.isExterior(source.replace(ExpectedRow.ANY_KIND, ""))) {
            return row;
        }
        boolean fromNeighbour =
                NOTATIONS.stream().anyMatch(notation -> notation.type().label().equals(source));
        return new ExpectedRow(
                row.prefix(), null, resolvesNextHops() || fromNeighbour ? row.nextHops() : null, null, source);
    }

    /** Every router has connected routes, so a listing with none is of one protocol. */
    @Override
    public Coverage coverage() {
        boolean whole = sourcesSeen.isEmpty() || sourcesSeen.contains(RouteType.CONNECTED.label());
        return new Coverage(
                true,
                sourcesAsked != null ? Set.copyOf(sourcesAsked) : whole ? Coverage.ALL_SOURCES : sourcesSeen,
                optional);
    }

    /** Without what a pager leaves behind. */
    static String tidy(String line) {
        return line.replaceAll("-+ ?\\(?[Mm]ore( \\d+%)?\\)? ?-+", "")
                .replaceAll("[\\s\\x08]++", " ")
                .strip();
    }

    static boolean asksForOneProtocol(String line) {
        return ONE_PROTOCOL.matcher(line).find();
    }

    static RouteType sourceOf(String protocol) {
        String word = protocol.toLowerCase(Locale.ROOT);
        if (word.matches("c|d|conn.*|direct.*|device")) {
            return RouteType.CONNECTED;
        }
        if (word.matches("s|static.*")) {
            return RouteType.STATIC;
        }
        Optional<RouteType> exterior = Protocols.routeTypes().stream()
                .filter(type -> type.label().equals(word) && Protocols.isExterior(word))
                .findFirst();
        if (exterior.isPresent()) {
            return exterior.get();
        }
        return NOTATIONS.stream()
                .filter(notation -> word.equalsIgnoreCase(notation.code())
                        || word.startsWith(notation.code().toLowerCase(Locale.ROOT) + "_")
                        || word.startsWith(notation.name()))
                .findFirst()
                .orElseThrow(() -> foreign(protocol))
                .anyType();
    }

    /** What must be added to a metric that Cisco or Huawei shows. */
    static int vendorOffset(RouteType source) {
        return NOTATIONS.stream()
                .filter(notation -> notation.type().is(source))
                .mapToInt(TableNotation::vendorMetricOffset)
                .findFirst()
                .orElse(0);
    }

    static IllegalArgumentException foreign(String protocol) {
        return new IllegalArgumentException("a lab has no '" + protocol + "' routes, only "
                + Words.listed(Stream.concat(
                                Stream.of("connected", "static"),
                                Protocols.UNICAST.stream().map(ProtocolType::title))
                        .toList())
                + " ones");
    }

    /** A null source is static, or any protocol. A null next hop is not checked. */
    static Optional<ExpectedRow> row(
            Prefix prefix, @Nullable RouteType source, @Nullable Integer metric, @Nullable String nextHop) {
        boolean connected = RouteType.CONNECTED.equals(source);
        return Optional.of(new ExpectedRow(
                prefix,
                connected || RouteType.STATIC.equals(source) ? null : metric,
                connected ? List.of() : nextHop == null ? null : List.of(Ipv4Address.parse(nextHop)),
                null,
                source == null ? null : source.label()));
    }

    /** A route of the kernel or of DHCP. It is compared only where the lab's router has a route there too. */
    Optional<ExpectedRow> outsideRow(Prefix prefix, @Nullable String nextHop) {
        optional.add(prefix);
        return row(prefix, RouteType.STATIC, null, nextHop);
    }

    static @Nullable String firstAddress(String text) {
        Matcher address = Pattern.compile(ADDRESS).matcher(text);
        return address.find() ? address.group(1) : null;
    }
}
