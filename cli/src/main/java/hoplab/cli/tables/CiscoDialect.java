package hoplab.cli.tables;

import static java.util.Objects.requireNonNullElse;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.table.RouteSource;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The output of Cisco's {@code show ip route}. A RIP metric there is one hop fewer than here. Its interfaces have other
 * names than the lab's, and its connected and static routes have no comparable metric, so those are not checked.
 */
final class CiscoDialect implements Dialect {
    private static final String ADDRESS = "(\\d+\\.\\d+\\.\\d+\\.\\d+)";
    private static final Pattern ROW =
            Pattern.compile("\\s*([A-Z])[A-Z0-9*> ]{0,4}\\s+" + ADDRESS + "(/\\d+)?(?:,?\\s+(\\[.*|is .*))?\\s*");
    private static final Pattern PATH = Pattern.compile("\\s*\\[\\d+/(\\d{1,9})] via " + ADDRESS + ".*");
    private static final Pattern SUBNETTED = Pattern.compile("\\s*" + ADDRESS + "(/\\d+) is (variably )?subnetted.*");

    private @Nullable Prefix classful;
    private String subnetMask = "";
    private @Nullable Prefix prefix;
    private String code = "";

    static boolean isRow(String line) {
        return ROW.matcher(line).matches() && (line.contains("] via ") || line.contains("is directly connected"));
    }

    @Override
    public Optional<ExpectedRow> read(String line) {
        Matcher heading = SUBNETTED.matcher(line);
        Matcher row = ROW.matcher(line);
        if (heading.matches()) {
            classful = classOf(Ipv4Address.parse(heading.group(1)));
            subnetMask = heading.group(2);
        } else if (row.matches()) {
            Ipv4Address network = Ipv4Address.parse(row.group(2));
            String mask = row.group(3) != null
                    ? row.group(3)
                    : classOf(network).equals(classful)
                            ? subnetMask
                            : "/" + classOf(network).length();
            prefix = Prefix.parse(network + mask);
            code = row.group(1);
            return route(requireNonNullElse(row.group(4), ""));
        }
        return PATH.matcher(line).matches() ? route(line) : Optional.empty();
    }

    /** A long row, or a further equal path, goes on in the next line. */
    private Optional<ExpectedRow> route(String rest) {
        Matcher path = PATH.matcher(rest);
        if (prefix == null || code.equals("L") || rest.isBlank() || rest.contains("possibly down")) {
            return Optional.empty();
        }
        List<Ipv4Address> hops = path.matches() ? List.of(Ipv4Address.parse(path.group(2))) : List.of();
        return Optional.of(
                switch (code) {
                    case "C" -> new ExpectedRow(prefix, null, List.of(), null, RouteSource.CONNECTED.label());
                    case "S" ->
                        new ExpectedRow(prefix, null, hops.isEmpty() ? null : hops, null, RouteSource.STATIC.label());
                    case "R" -> {
                        if (hops.isEmpty()) {
                            throw new IllegalArgumentException("this RIP route lacks its `[120/metric] via ADDRESS`");
                        }
                        yield new ExpectedRow(
                                prefix, Integer.parseInt(path.group(1)) + 1, hops, null, RouteSource.RIP.label());
                    }
                    default ->
                        throw new IllegalArgumentException(
                                "a lab has no routes of the code " + code + ", only C, S and R");
                });
    }

    private static Prefix classOf(Ipv4Address address) {
        int first = address.bits() >>> 24;
        return Prefix.containing(address.bits(), first < 128 ? 8 : first < 192 ? 16 : 24);
    }
}
