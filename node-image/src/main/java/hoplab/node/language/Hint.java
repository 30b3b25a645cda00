package hoplab.node.language;

/**
 * One line of the answer to {@code ?}.
 *
 * @param literal whether it is a word to type as it is, and not the sign of a value
 */
public record Hint(String word, String help, boolean literal) {
    /** The sign of a value that is the rest of the line, where a question mark is only text. */
    public static final String TEXT = "...";

    public static Hint of(String word) {
        return new Hint(word, "", true);
    }
}
