package hoplab.cli.tables;

import static java.util.Objects.requireNonNullElse;

import hoplab.router.net.Prefix;
import hoplab.router.table.RouteType;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The output of {@code display ip routing-table}, Huawei's or H3C's. */
final class HuaweiDialect extends PastedDialect {
    private static final Pattern ROW = Pattern.compile(
            "(?:" + PREFIX + " )?([A-Za-z][\\w-]+) \\d+ (\\d{1,9}) (?:[A-Z]{1,3} )?" + ADDRESS + "(?: (\\S+))?");
    private static final Pattern FURTHER_PATH = Pattern.compile(ADDRESS + " \\S+");

    private @Nullable Prefix prefix;
    private RouteType source = RouteType.STATIC;
    private int metric;
    private boolean inactive;

    static boolean isRow(String line) {
        return line.matches(PREFIX + " .*") && ROW.matcher(line).matches();
    }

    @Override
    Optional<ExpectedRow> readTidy(String line) {
        Matcher row = ROW.matcher(line);
        if (line.matches("(?i).*routing table status.*")) {
            inactive = line.contains("Inactive");
        } else if (row.matches() && !inactive) {
            Prefix named = row.group(1) == null ? prefix : Prefix.parse(row.group(1));
            prefix = null;
            source = sourceOf(row.group(2));
            // An interface's own address and its broadcast address have rows too. So has a loopback of one address.
            boolean own = named != null
                    && named.length() == 32
                    && source.is(RouteType.CONNECTED)
                    && !requireNonNullElse(row.group(5), "").matches("(?i)loop\\D*\\d*");
            prefix = own ? null : named;
            metric = Integer.parseInt(row.group(3)) + vendorOffset(source);
            return path(row.group(4));
        } else if (FURTHER_PATH.matcher(line).matches() && !inactive) {
            return path(line.substring(0, line.indexOf(' ')));
        } else if (line.matches(PREFIX + " .*") && !inactive) {
            throw new IllegalArgumentException("this is not a row of `display ip routing-table`");
        }
        return Optional.empty();
    }

    @Override
    boolean resolvesNextHops() {
        return false;
    }

    private Optional<ExpectedRow> path(String nextHop) {
        return prefix == null
                ? Optional.empty()
                : row(prefix, source, metric, nextHop.equals("0.0.0.0") ? null : nextHop);
    }
}
