package hoplab.node.daemon;

import java.io.PrintStream;

/** Lines for {@code docker logs}, each with the time of day in UTC. */
final class NodeLog {
    private static final long MILLIS_PER_DAY = 86_400_000;

    private final PrintStream out;
    private final StringBuilder pending = new StringBuilder();

    NodeLog(PrintStream out) {
        this.out = out;
    }

    /** With a space after it. */
    static String timeOfDay() {
        long millis = Clock.epochMillis() % MILLIS_PER_DAY;
        StringBuilder text = new StringBuilder();
        appendDigits(text, millis / 3_600_000, 2, ':');
        appendDigits(text, millis / 60_000 % 60, 2, ':');
        appendDigits(text, millis / 1_000 % 60, 2, '.');
        appendDigits(text, millis % 1_000, 3, ' ');
        return text.toString();
    }

    void line(String text) {
        pending.append(timeOfDay()).append(text).append('\n');
    }

    /** One write for all lines of a batch. */
    void flush() {
        if (!pending.isEmpty()) {
            out.print(pending);
            out.flush();
            pending.setLength(0);
        }
    }

    private static void appendDigits(StringBuilder text, long value, int width, char after) {
        String digits = Long.toString(value);
        text.repeat('0', width - digits.length()).append(digits).append(after);
    }
}
