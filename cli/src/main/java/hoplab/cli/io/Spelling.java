package hoplab.cli.io;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Guesses what a misspelt word was meant to be. */
public final class Spelling {
    private static final int LONGEST_WORD = 80;

    private Spelling() {}

    /** As in " Did you mean 'routers'?", or empty. */
    public static String hint(String typed, Collection<String> known) {
        return closest(typed, known)
                .map(word -> " Did you mean '" + word + "'?")
                .orElse("");
    }

    public static Optional<String> closest(String typed, Collection<String> known) {
        if (typed.length() > LONGEST_WORD) {
            return Optional.empty();
        }
        String folded = typed.toLowerCase(Locale.ROOT);
        DamerauLevenshteinDistance distance = new DamerauLevenshteinDistance(Math.clamp(typed.length() / 3, 1, 3));
        ToIntFunction<String> edits = word -> distance.apply(folded, word.toLowerCase(Locale.ROOT));
        return known.stream().filter(word -> edits.applyAsInt(word) >= 0).min(Comparator.comparingInt(edits));
    }
}
