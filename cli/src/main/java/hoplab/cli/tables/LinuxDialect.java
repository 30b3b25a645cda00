package hoplab.cli.tables;

import static java.util.Objects.requireNonNullElse;

import hoplab.cli.protocol.ProtocolModels;
import hoplab.router.net.Prefix;
import hoplab.router.table.RouteType;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The output of {@code ip route}, {@code route -n} or {@code netstat -rn}. A metric that no protocol could have is a
 * daemon's fixed priority, and is not checked.
 */
final class LinuxDialect extends PastedDialect {
    private static final Pattern IP_ROUTE = Pattern.compile(
            "(?:(unicast|blackhole|unreachable|prohibit|local|broadcast|multicast) )?(default|[\\d./]+)((?: (?:via|dev|nhid|proto|metric) .*)?)");
    private static final Pattern NET_TOOLS =
            Pattern.compile("(\\S+) (\\S+) " + ADDRESS + " ([UGHRDM!]+) (\\S+) \\S+ \\S+ \\S+");

    private final String unnamedProtocol;
    private final Set<Prefix> seen = new HashSet<>();
    private boolean hasMetrics = true;
    private @Nullable Prefix open;
    private String options = "";

    /** Asked for one protocol, `ip route` leaves out the connected routes and the word `proto`. */
    LinuxDialect(List<String> lines) {
        unnamedProtocol = lines.stream().anyMatch(line -> line.contains("proto kernel")) ? "static" : "unknown";
    }

    static boolean isRow(String line) {
        return (line.matches("(unicast )?(default|[\\d./]+) (.* )?(dev|proto) .*")
                        && !line.contains("[")
                        && IP_ROUTE.matcher(line).matches())
                || NET_TOOLS.matcher(line).matches();
    }

    @Override
    Optional<ExpectedRow> readTidy(String line) {
        Matcher route = IP_ROUTE.matcher(line);
        Matcher old = NET_TOOLS.matcher(line);
        if (line.matches("(default|0\\.0\\.0\\.0) .* lab0( .*)?") && seen.add(Prefix.DEFAULT)) {
            throw new IllegalArgumentException(
                    "in a Hoplab router, the kernel's table is not the router's: paste the output of `router show ip route`");
        }
        if (line.startsWith("Destination ")) {
            hasMetrics = line.contains("Metric");
        } else if (line.startsWith("nexthop ") && open != null) {
            return ipRoute(open, options + " " + line);
        } else if (old.matches()) {
            return netTools(old);
        } else if (route.matches()) {
            String type = requireNonNullElse(route.group(1), "unicast");
            if (type.matches("local|broadcast|multicast")
                    || line.contains("linkdown")
                    || line.matches(".* table (?!main).*")) {
                return Optional.empty();
            }
            Prefix prefix = destination(route.group(2), "32");
            options = route.group(3);
            // Linux lists the route in use first.
            open = seen.add(prefix) ? prefix : null;
            if (open != null && !type.equals("unicast")) {
                return outsideRow(prefix, null);
            }
            return open == null || !options.contains(" dev ") ? Optional.empty() : ipRoute(prefix, options);
        } else if (line.matches(ADDRESS + "\\S* .*")) {
            throw new IllegalArgumentException("this is not a row of `ip route` or `route -n`");
        }
        return Optional.empty();
    }

    private Optional<ExpectedRow> ipRoute(Prefix prefix, String text) {
        String via = value(text, "via");
        String protocol = requireNonNullElse(value(text, "proto"), unnamedProtocol);
        if (protocol.equals("dhcp")) {
            return outsideRow(prefix, via);
        }
        if (via == null) {
            return row(prefix, RouteType.CONNECTED, null, null);
        }
        RouteType source = switch (protocol) {
            case "static", "boot", "196" -> RouteType.STATIC;

            default ->
                ProtocolModels.NAMED_BY_LINUX.contains(protocol)
                        ? sourceOf(protocol)
                        : NOTATIONS.stream()
                                .filter(notation -> protocol.equals(notation.name())
                                        || protocol.equals(Integer.toString(notation.kernelNumber())))
                                .map(TableNotation::anyType)
                                .findFirst()
                                .orElse(null);
        };
        return row(prefix, source, protocolMetric(value(text, "metric"), source), via);
    }

    private Optional<ExpectedRow> netTools(Matcher row) {
        boolean hasGateway = row.group(4).contains("G");
        if (!row.group(1).matches("default|[\\d.]+")
                || (hasGateway && !row.group(2).matches(ADDRESS))) {
            throw new IllegalArgumentException(
                    "this row has a name in place of an address: paste the output of `route -n`");
        }
        Prefix prefix = destination(row.group(1), row.group(3));
        if (!seen.add(prefix) || !row.group(4).contains("U")) {
            return Optional.empty();
        }
        return hasGateway
                ? row(prefix, null, hasMetrics ? protocolMetric(row.group(5), null) : null, row.group(2))
                : row(prefix, RouteType.CONNECTED, null, null);
    }

    private static Prefix destination(String word, String mask) {
        return word.equals("default") ? Prefix.DEFAULT : Prefix.parse(word.contains("/") ? word : word + "/" + mask);
    }

    /** With no source, the metric must suit some protocol. */
    private static @Nullable Integer protocolMetric(@Nullable String text, @Nullable RouteType source) {
        return text != null
                        && text.matches("[1-9]\\d{0,8}")
                        && NOTATIONS.stream()
                                .filter(notation -> source == null || source.is(notation.anyType()))
                                .anyMatch(notation -> notation.isKernelMetric(Integer.parseInt(text)))
                ? Integer.valueOf(text)
                : null;
    }

    private static @Nullable String value(String text, String keyword) {
        Matcher value = Pattern.compile(" " + keyword + " (\\S+)").matcher(text);
        return value.find() ? value.group(1) : null;
    }
}
