package hoplab.cli.scenario;

import hoplab.cli.io.JUnitReport;
import hoplab.cli.io.Terminal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How one step went. Its components are its JSON.
 *
 * @param line in the lab file; 0 for the diff that comes before the steps
 * @param result done for a step that checks nothing, or else pass, fail or skip
 * @param atSeconds when it began, on the lab's timeline
 * @param detail what was found, where there is something to say
 * @param settleSeconds for a wait until settled: from the last fault to the last change of a route
 */
public record StepResult(
        int line,
        String step,
        String result,
        double atSeconds,
        double seconds,
        String detail,
        @Nullable Double settleSeconds) {
    public boolean failed() {
        return result.equals("fail");
    }

    /** A line of the timeline. A detail of several lines stands below it. */
    public String text(Terminal terminal) {

        String more = detail.isEmpty()
                ? ""
                : detail.contains("\n") ? "\n" + detail.indent(18).stripTrailing() : ": " + detail;
        return String.format(Locale.ROOT, "%8.1f s  ", atSeconds) + terminal.mark(result) + "  "
                + Terminal.printable(step + (failed() ? " (line " + line + ")" : "") + more) + "\n";
    }

    public JUnitReport.Case asCase(String lab) {
        return new JUnitReport.Case(
                lab,
                (line == 0 ? "" : "line " + line + ": ") + step,
                seconds,
                failed() ? detail : null,
                result.equals("skip") ? "an earlier step ended the run" : null);
    }
}
