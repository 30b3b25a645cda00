package hoplab.node.console;

import org.jspecify.annotations.Nullable;

/** The answer to one {@code show} command. Its components are its JSON. */
interface Page {
    String text();

    static double seconds(long millis) {
        return millis / 1000.0;
    }

    /** Whole seconds for a table; null stays null. */
    static @Nullable String rounded(@Nullable Double seconds) {
        return seconds == null ? null : Math.round(seconds) + "s";
    }
}
