package hoplab.router.net;

import java.util.Locale;

/** The words by which files, counters and JSON name the constants of an enum. */
public final class Labelled {
    private Labelled() {}

    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
