package hoplab.cli.tables;

import static java.util.Objects.requireNonNullElse;

import hoplab.router.net.Prefix;
import hoplab.router.table.RouteType;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The output of Junos's {@code show route}, plain or terse. A star marks the route in use. */
final class JunosDialect extends PastedDialect {
    private static final Pattern PLAIN =
            Pattern.compile("(?:" + PREFIX + " ?)?([*+-]?)\\[([\\w-]+)/\\d+[^\\]]*\\](?:.*metric (\\d{1,9}))?.*");
    private static final Pattern TERSE =
            Pattern.compile("([*+-] )?(?:[?VNI] )?(?:" + PREFIX + " )?([A-Z]) \\d+(?: (\\d{1,9})(?= ))?( .*)?");

    private @Nullable Prefix prefix;
    private @Nullable RouteType source;
    private @Nullable Integer metric;

    static boolean isRow(String line) {
        return line.matches(PREFIX + " ?[*+-]?\\[[A-Za-z][\\w-]*/\\d+.*")
                || line.matches("\\* ([?VNI] )?" + PREFIX + " [A-Z] \\d+ .*");
    }

    @Override
    Optional<ExpectedRow> readTidy(String line) {
        Matcher plain = PLAIN.matcher(line);
        Matcher terse = TERSE.matcher(line);
        if (plain.matches()) {
            begin(plain.group(1), plain.group(2), plain.group(3), plain.group(4));
            return Optional.empty();
        }
        if (terse.matches()) {
            begin(terse.group(2), requireNonNullElse(terse.group(1), ""), terse.group(3), terse.group(4));
            return path(requireNonNullElse(terse.group(5), ""));
        }
        if (line.matches(PREFIX + "|\\S*:\\S*/\\d+.*")) {
            // A long prefix has a line of its own. One of IPv6 is passed over.
            prefix = line.contains(":") ? null : Prefix.parse(line);
            source = null;
        } else if (line.matches(PREFIX + " .*")) {
            throw new IllegalArgumentException("this is not a row of Junos's `show route`");
        }
        return line.matches("(> ?)?(to |via |" + ADDRESS + "$).*") ? path(line) : Optional.empty();
    }

    private void begin(@Nullable String written, String mark, String protocol, @Nullable String number) {
        prefix = written == null ? prefix : Prefix.parse(written);
        metric = number == null ? null : Integer.valueOf(number);
        source = null;
        if (prefix != null && mark.matches("[*+] ?") && !protocol.matches("L|Local")) {
            source = sourceOf(protocol);
        }
    }

    private Optional<ExpectedRow> path(String text) {
        return prefix == null || source == null ? Optional.empty() : row(prefix, source, metric, firstAddress(text));
    }
}
