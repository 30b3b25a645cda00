package hoplab.cli.labfile;

/**
 * An error or a warning at a place in a lab file. Lines and columns count from 1.
 *
 * @param source the line, cut short before anything that may be a key
 */
public record Diagnostic(String file, int line, int column, boolean error, String message, String source) {
    private static final int BEFORE = 70;
    private static final int AFTER = 50;

    public Diagnostic(String file, int line, int column, boolean error, String message) {
        this(file, line, column, error, message, "");
    }

    /** With the line below it, and a mark at the column. */
    public String withSource() {
        if (source.isBlank() || column > source.length() + 1) {
            return toString();
        }
        int from = Math.max(0, column - BEFORE);
        int to = Math.min(source.length(), column + AFTER);
        String lead = from == 0 ? "" : "...";
        return this + "\n%5d | ".formatted(line) + lead
                + source.substring(from, to).replace('\t', ' ') + (to == source.length() ? "" : "...") + "\n      | "
                + " ".repeat(lead.length() + column - 1 - from) + "^";
    }

    @Override
    public String toString() {
        return file + ":" + line + ":" + column + ": " + (error ? "error" : "warning") + ": " + message;
    }
}
