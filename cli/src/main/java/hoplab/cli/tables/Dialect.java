package hoplab.cli.tables;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One way of writing a table. It is given the lines in order, and throws {@link IllegalArgumentException} for the user. */
sealed interface Dialect permits ColumnDialect, FrrDialect, RouteListDialect {
    static Dialect of(List<String> lines) {
        if (lines.stream().anyMatch(FrrDialect.ROW.asMatchPredicate())) {
            return new FrrDialect();
        }
        return lines.stream().anyMatch(RouteListDialect::isRow) ? new RouteListDialect(lines) : new ColumnDialect();
    }

    /** Nothing for a line that is no route. */
    Optional<ExpectedRow> read(String line);

    /** Whether a table with no rows is still plainly a table. */
    default boolean sawHeading() {
        return true;
    }

    /** Two rows for one prefix are its equal paths. */
    default ExpectedRow join(ExpectedRow first, ExpectedRow second) {
        if (!Objects.equals(first.metric(), second.metric())) {
            throw new IllegalArgumentException(
                    first.prefix() + " has two rows with different metrics: keep the one in use");
        }
        return new ExpectedRow(
                first.prefix(),
                first.metric(),
                both(first.nextHops(), second.nextHops()),
                both(first.interfaces(), second.interfaces()),
                first.source());
    }

    private static <T> @Nullable List<T> both(@Nullable List<T> first, @Nullable List<T> second) {
        return first == null || second == null
                ? null
                : Stream.concat(first.stream(), second.stream()).distinct().toList();
    }
}
