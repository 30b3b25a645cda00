package hoplab.cli.conform;

import static java.util.Objects.requireNonNullElse;

import hoplab.cli.io.JUnitReport;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one check went. Its components are its JSON.
 *
 * @param result pass, fail or skip
 * @param sent for a failure, what the scripted peers sent
 * @param found what came back; for a skip, the reason
 * @param trouble set where the router crashed, hung or never spoke
 * @param output the end of what it printed, for a failure
 */
public record Result(
        String id,
        String level,
        String result,
        String group,
        String title,
        String rfc,
        double seconds,
        List<String> sent,
        @Nullable String expected,
        @Nullable String found,
        @Nullable String trouble,
        @Nullable String output,
        @Nullable String pcap) {
    private static final int SENT_SHOWN = 6;

    static Result of(Check check, @Nullable CheckEnded verdict, long millis, List<String> sent) {
        String result = verdict == null ? "pass" : verdict.expected == null ? "skip" : "fail";
        return new Result(
                check.id(),
                check.level().word(),
                result,
                check.group(),
                check.title(),
                check.rfc(),
                millis / 1_000.0,
                result.equals("fail") ? sent : List.of(),
                verdict == null ? null : verdict.expected,
                verdict == null ? null : verdict.found,
                null,
                null,
                null);
    }

    Result with(@Nullable String what, String printed, String file) {
        return new Result(
                id,
                level,
                result,
                group,
                title,
                rfc,
                seconds,
                sent,
                expected,
                found,
                what,
                printed.isBlank() ? null : printed.stripTrailing(),
                file);
    }

    public boolean failed() {
        return result.equals("fail");
    }

    public boolean breaksMust() {
        return failed() && level.equals(Check.Level.MUST.word());
    }

    /** Of a failure. */
    String details() {
        StringBuilder text = new StringBuilder();
        List<String> shown = sent.isEmpty()
                ? List.of("nothing")
                : sent.size() <= SENT_SHOWN
                        ? sent
                        : Stream.of(
                                        sent.subList(0, SENT_SHOWN - 2),
                                        List.of("(" + (sent.size() - SENT_SHOWN + 1) + " more)", sent.getLast()))
                                .flatMap(List::stream)
                                .toList();
        line(text, "trouble", trouble);
        line(text, "sent", String.join("\n", shown));
        line(text, "expected", expected);
        line(text, "came back", found);
        line(text, "see", rfc + (pcap == null ? "" : ", and " + pcap));
        line(text, "it printed", trouble == null ? null : requireNonNullElse(output, "nothing"));
        return text.toString();
    }

    public JUnitReport.Case asCase() {
        return new JUnitReport.Case(
                group,
                id + " (" + level + "): " + title,
                seconds,
                failed() ? "expected " + expected + "\n" + details() : null,
                result.equals("skip") ? found : null);
    }

    private static void line(StringBuilder text, String label, @Nullable String value) {
        if (value != null) {
            text.append("%-12s".formatted(label))
                    .append(value.replace("\n", "\n" + " ".repeat(12)))
                    .append('\n');
        }
    }
}
