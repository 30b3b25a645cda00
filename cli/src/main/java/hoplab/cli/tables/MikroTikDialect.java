package hoplab.cli.tables;

import static java.util.Objects.requireNonNullElse;

import hoplab.router.net.Prefix;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The output of RouterOS's {@code /ip route print}, plain, terse or in detail, which has no metrics; or a protocol's
 * own table.
 */
final class MikroTikDialect extends PastedDialect {
    private static final String FLAGS = "(?:\\d+ ?)?((?:[ADXICSBUPHcsrbodvmy+] ?){1,6})";
    private static final Pattern ROW =
            Pattern.compile(FLAGS + " (?:comment=.* )?(?:dst-address=)?" + PREFIX + "( .*)?");
    private static final Pattern COMMENTED = Pattern.compile(FLAGS + " ;;;.*");
    private static final Pattern AFTER_COMMENT = Pattern.compile("(?:dst-address=)?" + PREFIX + "( .*)?");
    private static final Pattern GATEWAY = Pattern.compile(" gateway=(\\S+)");

    private @Nullable Dialect protocolTable;
    private String flags = "";
    private @Nullable Prefix prefix;

    static boolean isRow(String line) {
        return line.contains("DST-ADDRESS")
                || line.contains("dst-address=")
                || line.matches("(\\d+ )?(AD[Cro]|DA[cro]\\+?) " + PREFIX + " .*");
    }

    @Override
    public Coverage coverage() {
        return protocolTable == null ? super.coverage() : protocolTable.coverage();
    }

    @Override
    Optional<ExpectedRow> readTidy(String line) {
        if (protocolTable == null && line.contains("DST-ADDRESS")) {
            protocolTable = NOTATIONS.stream()
                    .flatMap(notation -> notation.mikroTikDialect(line).stream())
                    .findFirst()
                    .orElse(null);
        }
        if (protocolTable != null) {
            return protocolTable.read(line);
        }
        Matcher row = ROW.matcher(line);
        Matcher commented = COMMENTED.matcher(line);
        Matcher rest = AFTER_COMMENT.matcher(line);
        if (row.matches()) {
            flags = row.group(1);
            return route(row.group(2), requireNonNullElse(row.group(3), ""));
        }
        if (commented.matches()) {
            flags = commented.group(1);
        } else if (rest.matches()) {
            return route(rest.group(1), requireNonNullElse(rest.group(2), ""));
        } else if (line.matches(ADDRESS + "(%\\S+)?")) {
            return paths(List.of(line));
        }
        return Optional.empty();
    }

    @Override
    boolean resolvesNextHops() {
        return false;
    }

    private Optional<ExpectedRow> route(String destination, String rest) {
        prefix = flags.contains("A") ? Prefix.parse(destination) : null;
        Matcher named = GATEWAY.matcher(rest);
        // A preferred source may stand before the gateway.
        List<String> addresses = Stream.of(rest.strip().split(" ", -1))
                .filter(word -> word.matches(ADDRESS + "(%\\S+)?"))
                .toList();
        return paths(
                named.find()
                        ? List.of(named.group(1).split(",", -1))
                        : addresses.isEmpty() ? List.of("") : List.of(addresses.getLast()));
    }

    private Optional<ExpectedRow> paths(List<String> gateways) {
        Prefix network = prefix;
        if (network == null) {
            return Optional.empty();
        }
        String code = flags.replaceAll("[ADXIBUPH+ ]", "");
        // Version 6 marks a route from DHCP as dynamic and static.
        boolean outside = code.matches("[dvm]") || (code.equals("S") && flags.contains("D"));
        return gateways.stream()
                .flatMap(gateway -> (outside
                                ? outsideRow(network, firstAddress(gateway))
                                : row(network, sourceOf(code), null, firstAddress(gateway)))
                        .stream())
                .reduce(this::join);
    }
}
