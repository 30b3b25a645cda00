package hoplab.router.bgp;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Communities (RFC 1997) as numbers and as text. A route's list of them is sorted, and has no repeats. */
public final class Communities {
    public static final int NO_EXPORT = 0xffffff01;
    public static final int NO_ADVERTISE = 0xffffff02;
    public static final int LOCAL_AS = 0xffffff03;
    private static final List<String> NAMES = List.of("no-export", "no-advertise", "local-AS");

    private Communities() {}

    /** The exception's message is fit to show to a user. */
    public static int parse(String text) {
        for (int at = 0; at < NAMES.size(); at++) {
            if (NAMES.get(at).equalsIgnoreCase(text)) {
                return NO_EXPORT + at;
            }
        }
        String[] halves = text.split(":", -1);
        if (!text.matches("\\d{1,5}:\\d{1,5}")
                || (Integer.parseInt(halves[0]) | Integer.parseInt(halves[1])) > 0xffff) {
            throw new IllegalArgumentException(
                    "'" + text
                            + "' is not a community: write two numbers up to 65535, as in 65001:100, or no-export, no-advertise or local-AS");
        }
        return Integer.parseInt(halves[0]) << 16 | Integer.parseInt(halves[1]);
    }

    /** With spaces between them. */
    public static List<Integer> parseAll(String text) {
        return sorted(Stream.of(text.strip().split("\\s+", -1)).map(Communities::parse));
    }

    public static List<Integer> sorted(Stream<Integer> communities) {
        return communities.distinct().sorted(Integer::compareUnsigned).toList();
    }

    public static String text(List<Integer> communities) {
        return communities.stream()
                .map(each -> each >= NO_EXPORT && each <= LOCAL_AS
                        ? NAMES.get(each - NO_EXPORT)
                        : (each >>> 16) + ":" + (each & 0xffff))
                .collect(Collectors.joining(" "));
    }
}
