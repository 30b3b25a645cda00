package hoplab.node.language;

import static java.util.Objects.requireNonNull;

/** A line that cannot be carried out. The message is for the user. */
public final class CommandException extends IllegalArgumentException {
    private final int column;
    private final String understood;

    /**
     * @param column that of the wrong word, from 0
     * @param understood the words before it, written out in full
     */
    public CommandException(String message, int column, String understood) {
        super(message);
        this.column = column;
        this.understood = understood;
    }

    public int column() {
        return column;
    }

    public String understood() {
        return understood;
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
