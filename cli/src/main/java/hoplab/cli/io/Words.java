package hoplab.cli.io;

import hoplab.Internal;
import java.math.BigDecimal;
import java.util.List;

/** Numbers in sentences. */
public final class Words {
    private static final int MAX_LISTED = 24;

    private Words() {}

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    public static String seconds(long millis) {
        return millis < 1_000 ? millis + " ms" : millis / 1_000 + "." + millis % 1_000 / 100 + " s";
    }

    /** An estimate, in the one unit that suits it. */
    @Internal
    public static String roughly(long millis) {
        long seconds = Math.ceilDiv(millis, 1_000);
        return seconds < 120
                ? seconds + " s"
                : seconds < 7_200 ? (seconds + 30) / 60 + " minutes" : (seconds + 1_800) / 3_600 + " hours";
    }

    /** A list that may be long. */
    public static String some(List<String> items) {
        return items.size() <= MAX_LISTED
                ? String.join(", ", items)
                : String.join(", ", items.subList(0, MAX_LISTED)) + " and " + (items.size() - MAX_LISTED) + " more";
    }

    /** A time on a lab's timeline, to the millisecond. */
    public static String moment(long millis) {
        return BigDecimal.valueOf(millis, 3) + " s";
    }

    /** As in "a, b and c". */
    @Internal
    public static String listed(List<String> items) {
        return items.size() < 2
                ? String.join("", items)
                : String.join(", ", items.subList(0, items.size() - 1)) + " and " + items.getLast();
    }
}
