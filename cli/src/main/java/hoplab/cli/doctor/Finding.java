package hoplab.cli.doctor;

import hoplab.Internal;
import hoplab.cli.io.Terminal;
import org.jspecify.annotations.Nullable;

/** One line of {@code lab doctor}. Its components are its JSON; its result is pass, fail or skip. */
public record Finding(
        String id, String result, String text, @Nullable String advice) {
    @Internal
    public static Finding pass(String id, String text) {
        return new Finding(id, "pass", text, null);
    }

    @Internal
    public static Finding fail(String id, String text, String advice) {
        return new Finding(id, "fail", text, advice);
    }

    public boolean passed() {
        return result.equals("pass");
    }

    public String line(Terminal terminal) {
        return terminal.mark(result) + "  %-16s".formatted(id)
                + Terminal.printable(text + (advice == null ? "" : "\n" + " ".repeat(22) + advice)) + "\n";
    }
}
