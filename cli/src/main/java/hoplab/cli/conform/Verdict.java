package hoplab.cli.conform;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Ends a check early: as failed or, with nothing expected, as skipped. */
final class Verdict extends RuntimeException {
    final @Nullable String expected;
    final String found;

    private Verdict(@Nullable String expected, String found) {
        super(found, null, false, false);
        this.expected = expected;
        this.found = found;
    }

    static Verdict fail(String expected, String found) {
        return new Verdict(expected, found);
    }

    static Verdict skip(String reason) {
        return new Verdict(null, reason);
    }

    static void require(boolean holds, String expected, Supplier<String> found) {
        if (!holds) {
            throw fail(expected, found.get());
        }
    }
}
