package hoplab.node.bgp;

import hoplab.router.bgp.AsPathPattern;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An AS path pattern in BIRD's filter language, which has masks and no regular expressions. */
final class BirdPathMask {
    private static final Pattern WHOLE_NUMBERS = Pattern.compile("([_^])([1-9]\\d{0,9}(?:[_ ][1-9]\\d{0,9})*+)([_$])");

    private BirdPathMask() {}

    /** Nothing for a pattern that is more than a row of AS numbers. */
    static Optional<String> of(String pattern) {
        List<Long> firsts = AsPathPattern.firstNumbers(pattern);
        Matcher row = WHOLE_NUMBERS.matcher(pattern);
        if (Pattern.compile("\\d+")
                .matcher(pattern)
                .results()
                .anyMatch(number -> Double.parseDouble(number.group()) > 0xffff_ffffL)) {
            return Optional.empty();
        }
        if (!firsts.isEmpty()) {
            return Optional.of("bgp_path.first ~ " + firsts);
        }
        if (row.matches()) {
            return Optional.of("bgp_path ~ [= " + (row.group(1).equals("^") ? "" : "* ")
                    + row.group(2).replace('_', ' ') + (row.group(3).equals("$") ? "" : " *") + " =]");
        }
        return Optional.ofNullable(pattern.equals("^$") ? "bgp_path.len = 0" : pattern.equals(".*") ? "true" : null);
    }
}
