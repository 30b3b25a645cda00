package hoplab.cli.sweep;

import hoplab.Internal;
import hoplab.cli.io.Words;
import java.util.Comparator;
import java.util.List;

/**
 * Many runs summed up. Its components are its JSON.
 *
 * @param loops in how many runs packets could go round in a circle for a while
 * @param countsToInfinity in how many runs a metric also rose three times or more
 * @param unsettled how many were still changing at the limit
 * @param medianMessages the routing messages from the failure to the last change of a route
 */
public record Tally(
        int runs,
        double medianSeconds,
        double worstSeconds,
        long worstSeed,
        long loops,
        long countsToInfinity,
        long unsettled,
        @Internal long medianMessages) {
    public Tally(
            int runs,
            double medianSeconds,
            double worstSeconds,
            long worstSeed,
            long loops,
            long countsToInfinity,
            long unsettled) {
        this(runs, medianSeconds, worstSeconds, worstSeed, loops, countsToInfinity, unsettled, 0);
    }

    static Tally of(List<Trial.Result> results) {
        if (results.isEmpty()) {
            return new Tally(0, 0, 0, 0, 0, 0, 0);
        }
        List<Trial.Result> sorted = results.stream()
                .sorted(Comparator.comparingLong(Trial.Result::healMillis))
                .toList();
        return new Tally(
                sorted.size(),
                (sorted.get(sorted.size() / 2).healMillis()
                                + sorted.get((sorted.size() - 1) / 2).healMillis())
                        / 2_000.0,
                sorted.getLast().healMillis() / 1_000.0,
                sorted.getLast().seed(),
                sorted.stream().filter(Trial.Result::looped).count(),
                sorted.stream().filter(Trial.Result::counted).count(),
                sorted.stream().filter(result -> !result.settled()).count(),
                results.stream().mapToLong(Trial.Result::messages).sorted().toArray()[results.size() / 2]);
    }

    String median() {
        return Words.seconds(Math.round(medianSeconds * 1_000));
    }

    String worst() {
        return unsettled > 0 ? "unsettled" : Words.seconds(Math.round(worstSeconds * 1_000));
    }
}
