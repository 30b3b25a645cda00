package hoplab.node.console;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.NodeReport;
import hoplab.router.RouterState;
import java.util.List;

/** What the console shows, and what each key does to it. */
final class ConsoleState {
    /** The console's modes. */
    enum Mode {
        BROWSE,
        SEARCH,
        COMMANDS
    }

    private static final int LINES_KEPT = 2_000;

    final LiveTable table = new LiveTable();
    final InputLine query = new InputLine();
    final InputLine command = new InputLine();
    final CommandPane pane;
    Mode mode = Mode.BROWSE;
    NodeReport report;
    int firstRow;

    /** How many lines of output lie below the pane. */
    int linesBack;

    /** How many rows or lines a page has, as last drawn. */
    int pageSize = 1;

    boolean done;

    ConsoleState(Commands commands, NodeReport report) {
        this.pane = new CommandPane(commands, report.node(), LINES_KEPT);
        this.report = report;
    }

    void update(NodeReport latest, long nowMillis) {
        report = latest;
        table.update(router(), nowMillis);
    }

    RouterState router() {
        return requireNonNull(report.router());
    }

    String prompt() {
        return pane.prompt();
    }

    void press(Keystroke key) {
        switch (mode) {
            case BROWSE -> browse(key);
            case SEARCH -> search(key);
            case COMMANDS -> command(key);
        }
    }

    private void browse(Keystroke key) {
        switch (key.kind()) {
            case TEXT -> {
                switch (key.text()) {
                    case "q" -> done = true;
                    case "/" -> mode = Mode.SEARCH;
                    case ":" -> mode = Mode.COMMANDS;
                    case "j" -> firstRow++;
                    case "k" -> firstRow--;
                    default -> {
                        mode = Mode.COMMANDS;
                        command(key);
                    }
                }
            }
            case TAB -> mode = Mode.SEARCH;
            case ENTER -> mode = Mode.COMMANDS;
            case ESCAPE -> query.clear();
            case HOME -> firstRow = 0;
            case END -> firstRow = table.rows().size();
            case INTERRUPT, END_OF_INPUT -> done = true;
            default -> scroll(key);
        }
    }

    private void search(Keystroke key) {
        switch (key.kind()) {
            case ENTER -> mode = Mode.BROWSE;
            case TAB -> mode = Mode.COMMANDS;
            case ESCAPE, INTERRUPT -> {
                query.clear();
                mode = Mode.BROWSE;
            }
            case UP, DOWN, PAGE_UP, PAGE_DOWN -> scroll(key);
            default -> {
                query.edit(key);
                firstRow = 0;
            }
        }
    }

    private void command(Keystroke key) {
        switch (key.kind()) {
            case ESCAPE -> mode = Mode.BROWSE;
            case PAGE_UP -> linesBack += pageSize;
            case PAGE_DOWN -> linesBack -= pageSize;
            default -> {
                if (List.of(Keystroke.Kind.TEXT, Keystroke.Kind.TAB, Keystroke.Kind.ENTER)
                        .contains(key.kind())) {
                    linesBack = 0;
                }
                new CommandKeys(command, pane).press(key);
            }
        }
    }

    private void scroll(Keystroke key) {
        firstRow += switch (key.kind()) {
            case UP -> -1;
            case DOWN -> 1;
            case PAGE_UP -> -pageSize;
            case PAGE_DOWN -> pageSize;
            default -> 0;
        };
    }
}
