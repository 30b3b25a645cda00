package hoplab.node.console;

import java.util.ArrayList;
import java.util.List;

/** A line that is being typed, and the earlier ones. */
final class InputLine {
    private static final int MAX_HISTORY = 200;

    private final StringBuilder text = new StringBuilder();
    private final List<String> history = new ArrayList<>();
    private int cursor;
    private int recalled;

    String text() {
        return text.toString();
    }

    String beforeCursor() {
        return text.substring(0, cursor);
    }

    void insert(String more) {
        text.insert(cursor, more);
        cursor += more.length();
    }

    /** Empties the line, and remembers it. */
    String take() {
        String line = text().strip();
        if (!line.isEmpty() && (history.isEmpty() || !history.getLast().equals(line))) {
            history.add(line);
        }
        if (history.size() > MAX_HISTORY) {
            history.removeFirst();
        }
        recall(history.size());
        return line;
    }

    void clear() {
        recall(history.size());
    }

    void edit(Keystroke key) {
        int before = cursor == 0 ? 0 : text.offsetByCodePoints(cursor, -1);
        int after = cursor == text.length() ? cursor : text.offsetByCodePoints(cursor, 1);
        switch (key.kind()) {
            case TEXT -> insert(key.text());
            case BACKSPACE -> delete(before, cursor);
            case DELETE -> delete(cursor, after);
            case KILL_LINE -> delete(0, cursor);
            case KILL_WORD -> delete(beforeCursor().stripTrailing().lastIndexOf(' ') + 1, cursor);
            case LEFT -> cursor = before;
            case RIGHT -> cursor = after;
            case HOME -> cursor = 0;
            case END -> cursor = text.length();
            case UP -> recall(Math.max(0, recalled - 1));
            case DOWN -> recall(Math.min(history.size(), recalled + 1));
            default -> {}
        }
    }

    private void delete(int from, int to) {
        text.delete(from, to);
        cursor = from;
    }

    private void recall(int number) {
        recalled = number;
        delete(0, text.length());
        insert(number < history.size() ? history.get(number) : "");
    }
}
