package hoplab.node.console;

import hoplab.Internal;
import org.jspecify.annotations.Nullable;

/** The answer to one {@code show} command. */
@Internal
public interface Page {
    String text();

    /** What {@code --json} prints. */
    default Object json() {
        return this;
    }

    static double seconds(long millis) {
        return millis / 1000.0;
    }

    /** Whole seconds for a table; null stays null. */
    static @Nullable String rounded(@Nullable Double seconds) {
        return seconds == null ? null : Math.round(seconds) + "s";
    }
}
