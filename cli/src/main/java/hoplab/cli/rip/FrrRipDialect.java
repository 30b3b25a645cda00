package hoplab.cli.rip;

import hoplab.cli.tables.Coverage;
import hoplab.cli.tables.Dialect;
import hoplab.cli.tables.ExpectedRow;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipSettings;
import hoplab.router.table.RouteType;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The output of FRR's {@code show ip rip}. It names no interfaces, and lists dying routes too. */
final class FrrRipDialect implements Dialect {
    static final Pattern ROW = Pattern.compile("\\s*([A-Z])\\(([a-z])\\) *(\\S+) +(\\S+) +(\\d{1,9}) +\\S+.*");

    /** It leaves out the connected and static routes that RIP does not advertise. */
    @Override
    public Coverage coverage() {
        return new Coverage(true, Set.of(Rip.ROUTE.label()), Set.of());
    }

    @Override
    public Optional<ExpectedRow> read(String line) {
        Matcher row = ROW.matcher(line.replace('\t', ' '));
        if (!row.matches()) {
            if (line.matches("\\s*[A-Z]\\([a-z]\\).*")) {
                throw new IllegalArgumentException(
                        "this row of `show ip rip` is cut short: it needs a network, a next hop, a metric and a source");
            }
            return Optional.empty();
        }
        int metric = Integer.parseInt(row.group(5));
        boolean learned = row.group(1).equals("R") && row.group(2).equals("n");
        Prefix prefix = Prefix.parse(row.group(3));
        // An originated default route is in RIP's table only.
        return metric >= RipSettings.STANDARD_INFINITY || row.group(2).equals("d")
                ? Optional.empty()
                : Optional.of(
                        learned
                                ? new ExpectedRow(
                                        prefix,
                                        metric,
                                        List.of(Ipv4Address.parse(row.group(4))),
                                        null,
                                        Rip.ROUTE.label())
                                : row.group(1).equals("C")
                                        ? new ExpectedRow(prefix, metric, List.of(), null, RouteType.CONNECTED.label())
                                        : new ExpectedRow(prefix, null, null, null, RouteType.STATIC.label()));
    }
}
