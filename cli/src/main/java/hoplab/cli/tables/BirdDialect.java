package hoplab.cli.tables;

import hoplab.router.net.Prefix;
import hoplab.router.protocol.Protocols;
import hoplab.router.table.RouteType;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The output of BIRD's {@code show route}, in versions 1 to 3. The first route to a network is the one in use. */
final class BirdDialect extends PastedDialect {
    private static final Pattern ROUTE = Pattern.compile(
            "(?:" + PREFIX
                    + " )?((?:unicast|multipath|blackhole|unreachable|prohibited|via|dev)[^\\[]*)\\[(\\S+) [^\\]]*\\](?: [*!])?(?: (?:I|IA|E1|E2))? \\((\\d+)(?:/(\\d{1,9}))*[^)]*\\).*");

    private @Nullable Prefix open;
    private String protocol = "";
    private RouteType source = RouteType.STATIC;
    private @Nullable Integer metric;

    static boolean isRow(String line) {
        return ROUTE.matcher(line).matches();
    }

    @Override
    Optional<ExpectedRow> readTidy(String line) {
        Matcher route = ROUTE.matcher(line);
        if (!route.matches()) {
            if (line.matches(PREFIX + " .*")) {
                throw new IllegalArgumentException("this is not a row of BIRD's `show route`");
            }
            return path(line);
        }
        open = route.group(1) == null ? null : Prefix.parse(route.group(1));
        protocol = route.group(3);
        // The user names the protocols, so one is also known by its preference.
        boolean hasAsPath = line.matches(".*\\[(AS\\d+)?[ie?]\\]");
        source = NOTATIONS.stream()
                .filter(notation -> Protocols.isExterior(notation.type().label())
                        ? hasAsPath
                        : !hasAsPath
                                && route.group(5) != null
                                && (protocol.toLowerCase(Locale.ROOT)
                                                .contains(notation.type().label())
                                        || route.group(4).equals(Integer.toString(notation.birdPreference()))))
                .map(TableNotation::anyType)
                .findFirst()
                .orElse(RouteType.STATIC);
        metric = source.isLearned() && !hasAsPath ? Integer.valueOf(route.group(5)) : null;
        if (open != null && !source.isLearned() && route.group(5) != null) {
            open = null;
            throw foreign(protocol);
        }
        return path(route.group(2));
    }

    private Optional<ExpectedRow> path(String text) {
        if (open == null || !text.matches("(via|dev) .*")) {
            return Optional.empty();
        }
        if (text.startsWith("dev")) {
            return row(open, RouteType.CONNECTED, null, null);
        }
        return protocol.startsWith("kernel")
                ? outsideRow(open, firstAddress(text))
                : row(open, source, metric, firstAddress(text));
    }
}
