package hoplab.cli.conform;

import hoplab.cli.io.Terminal;
import hoplab.cli.io.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A whole run. Its components are its JSON. */
public record Results(String router, boolean passed, List<Result> checks) {
    /** A router that fails to start does so in every lab, and that is said once. */
    public String text(Terminal terminal) {
        StringBuilder text = new StringBuilder();
        Map<String, String> troubles = new HashMap<>();
        int width = checks.stream().mapToInt(check -> check.id().length()).max().orElse(0);
        for (Result check : checks) {
            String mark = check.failed() && !check.breaksMust()
                    ? terminal.paint(Terminal.Colour.YELLOW, "FAIL")
                    : terminal.mark(check.result());
            String first = check.trouble() == null || !check.sent().isEmpty()
                    ? null
                    : troubles.putIfAbsent(check.trouble(), check.id());
            text.append(mark)
                    .append(("  %-8s  %-" + width + "s  %s").formatted(check.level(), check.id(), check.title()))
                    .append(Terminal.printable(
                            first != null
                                    ? " (as " + first + ")\n"
                                    : check.failed()
                                            ? "\n" + check.details().indent(6)
                                            : check.found() == null ? "\n" : ": " + check.found() + "\n"));
        }
        long failed = checks.stream().filter(Result::failed).count();
        long skipped =
                checks.stream().filter(check -> check.result().equals("skip")).count();
        return text + Terminal.printable(router) + ": " + (checks.size() - failed - skipped) + " of "
                + Words.count(checks.size(), "check") + " passed"
                + (failed == 0
                        ? ""
                        : ", " + failed + " failed ("
                                + checks.stream().filter(Result::breaksMust).count() + " MUST)")
                + (skipped == 0 ? "" : ", " + skipped + " skipped") + "\n";
    }
}
