package hoplab.node.language;

import java.util.List;
import java.util.regex.Pattern;

/** One word of a line. Its column counts from 0. */
public record Word(String text, int column) {
    private static final Pattern WORD = Pattern.compile("[^\\s\\h]+");

    public static List<Word> split(String line) {
        return WORD.matcher(line)
                .results()
                .map(match -> new Word(match.group(), match.start()))
                .toList();
    }
}
