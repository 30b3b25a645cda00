package hoplab.cli.conform;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Ends a check early: as failed or, with nothing expected, as skipped. */
final class CheckEnded extends RuntimeException {
    final @Nullable String expected;
    final String found;

    private CheckEnded(@Nullable String expected, String found) {
        super(found, null, false, false);
        this.expected = expected;
        this.found = found;
    }

    static CheckEnded fail(String expected, String found) {
        return new CheckEnded(expected, found);
    }

    static CheckEnded skip(String reason) {
        return new CheckEnded(null, reason);
    }

    static void require(boolean holds, String expected, Supplier<String> found) {
        if (!holds) {
            throw fail(expected, found.get());
        }
    }
}
