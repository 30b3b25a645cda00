package hoplab.cli.rip;

import hoplab.cli.tables.Coverage;
import hoplab.cli.tables.Dialect;
import hoplab.cli.tables.ExpectedRow;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipSettings;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The output of RouterOS 6's {@code /routing rip route print}. The router's own networks come from no neighbour, and
 * are left out.
 */
final class MikroTikRipDialect implements Dialect {
    private static final Pattern ROW =
            Pattern.compile("\\d+ R " + Dialect.PREFIX + " " + Dialect.ADDRESS + "(?: \\S+)? (\\d{1,9})");

    @Override
    public Coverage coverage() {
        return new Coverage(true, Set.of(Rip.ROUTE.label()), Set.of());
    }

    @Override
    public Optional<ExpectedRow> read(String line) {
        Matcher row = ROW.matcher(line);
        return row.matches() && Integer.parseInt(row.group(3)) < RipSettings.STANDARD_INFINITY
                ? Optional.of(new ExpectedRow(
                        Prefix.parse(row.group(1)),
                        Integer.valueOf(row.group(3)),
                        List.of(Ipv4Address.parse(row.group(2))),
                        null,
                        Rip.ROUTE.label()))
                : Optional.empty();
    }
}
