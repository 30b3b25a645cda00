package hoplab.cli.labfile;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A text's lines by number. They are found when the first is asked for, which for a flawless file is never. */
final class Lines {
    private final String text;
    private int @Nullable [] ends;

    Lines(String text) {
        this.text = text;
    }

    /** Counts from 1, and is empty past the end. */
    String get(int number) {
        if (ends == null) {
            ends = IntStream.rangeClosed(0, text.length())
                    .filter(at -> at == text.length() || text.charAt(at) == '\n')
                    .toArray();
        }
        return number > ends.length ? "" : text.substring(number == 1 ? 0 : ends[number - 2] + 1, ends[number - 1]);
    }
}
