package hoplab.node.console;

import hoplab.node.language.Word;

/** Prints what is wrong with a line, and points at the word. It fits 80 columns. */
final class CommandError {
    private static final int BEFORE = 56;
    private static final int AFTER = 17;

    private CommandError() {}

    /** The column counts from 1, and is 0 where no word is to blame. What follows the word may be a key, so it is left out. */
    static String text(String message, String line, int column) {
        if (column == 0) {
            return "error: " + message + "\n";
        }
        int at = Math.min(column - 1, line.length() + 1);
        int from = Math.max(0, at - BEFORE);
        int wordEnd = Word.split(line).stream()
                .filter(word -> word.column() == at)
                .mapToInt(word -> at + word.text().length())
                .findFirst()
                .orElse(line.length());
        boolean isKey = line.substring(0, Math.min(at, line.length())).matches("(?i).*\\b(key-s\\S*|s\\w*ng)\\s*");
        String lead = from == 0 ? "  " : "  ...";
        String shown = line.substring(from, isKey ? Math.min(at, line.length()) : Math.min(wordEnd, at + AFTER))
                .replaceAll("\\p{Cc}", " ");
        return "error: " + message + "\n" + lead + shown + "\n" + " ".repeat(lead.length() + at - from) + "^\n";
    }
}
