package hoplab.cli.bgp;

import hoplab.cli.tables.Coverage;
import hoplab.cli.tables.Dialect;
import hoplab.cli.tables.ExpectedRow;
import hoplab.router.bgp.Bgp;
import hoplab.router.net.AsPath;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.table.RouteType;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The output of {@code show ip bgp}. Of each best path that was learned, the AS path counts. Its next hop may lie far
 * away, and a route of another source may hide it, so those are not checked.
 */
final class BgpTableDialect implements Dialect {
    private static final Pattern ROW = Pattern.compile("\\s*+((?:[*>=sdhrSmx] ?){0,3}+ *+i?+) *+(?:" + ADDRESS
            + "(/\\d+)?(?: +|$))?(?:" + ADDRESS + "(?:\\(\\S*\\))?)?(.*)");

    private int pathColumn = -1;
    private int nextHopColumn;
    private @Nullable Prefix prefix;
    private boolean best;

    static boolean isHeading(String line) {
        return line.matches(".*Network +Next Hop .*Weight +Path\\s*");
    }

    @Override
    public Optional<ExpectedRow> read(String line) {
        if (line.length() > LONGEST_ROW) {
            throw new IllegalArgumentException("this line is too long for a row of a table");
        }
        if (isHeading(line)) {
            pathColumn = line.lastIndexOf("Path");
            nextHopColumn = line.indexOf("Next Hop");
            return Optional.empty();
        }
        Matcher row = ROW.matcher(line.stripTrailing());
        if (pathColumn < 0 || !row.matches() || row.group(2) == null) {
            return Optional.empty();
        }
        boolean hasNetwork = row.group(3) != null || row.group(4) != null || row.start(2) < nextHopColumn - 2;
        // A long prefix has a line of its own, and the line after it has no marks.
        best = (row.group(1).isBlank() && !hasNetwork) ? best : row.group(1).contains(">");
        if (hasNetwork) {
            prefix = row.group(3) != null
                    ? Prefix.parse(row.group(2) + row.group(3))
                    : row.group(2).equals("0.0.0.0")
                            ? Prefix.DEFAULT
                            : Prefix.classful(Ipv4Address.parse(row.group(2)));
        }
        if (prefix == null || row.group(5).isBlank()) {
            return Optional.empty();
        }
        boolean wanted = best;
        best = false;
        return wanted ? route(prefix, line.stripTrailing(), row.start(5)) : Optional.empty();
    }

    @Override
    public Coverage coverage() {
        return new Coverage(true, Bgp.ROUTE_TYPES.stream().map(RouteType::label).collect(Collectors.toSet()), Set.of());
    }

    /** Empty columns are only spaces, so the path is known by where it stands. */
    private Optional<ExpectedRow> route(Prefix network, String line, int restColumn) {
        if (!line.matches(".* [ie?]")
                || line.length() <= pathColumn
                || restColumn >= pathColumn
                || line.charAt(pathColumn - 1) != ' '
                || line.charAt(pathColumn) == ' ') {
            throw new IllegalArgumentException(
                    "this row does not line up with the heading of `show ip bgp`: paste it with all its spaces");
        }
        AsPath path = AsPath.parse(line.substring(pathColumn, line.length() - 1));
        boolean isOwn = line.substring(0, pathColumn).stripTrailing().endsWith(" " + Bgp.OWN_WEIGHT);
        return isOwn ? Optional.empty() : Optional.of(new ExpectedRow(network, null, null, null, null, path));
    }
}
