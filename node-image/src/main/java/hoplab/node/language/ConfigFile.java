package hoplab.node.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Reads a whole configuration into a session. It goes on after a line that it cannot carry out. */
public final class ConfigFile {
    /** What surrounds a configuration that was copied from a terminal, or written as a script. */
    private static final Pattern NO_CONFIGURATION = Pattern.compile(
            "(?i)\\s*(Building configuration.*|Current configuration.*|\\S+[#>] ?(sh\\w* (run|start)\\S*)?|en(able)?|conf\\w* t\\w*|configure|wr(ite)?( (mem\\w*|file))?|copy run\\S* start\\S*)\\s*");

    /** A mistake, or a warning. Lines and columns count from 1. */
    public record Finding(int line, int column, boolean error, String message) {}

    /** Hears of each line that cannot be carried out, while the session is still at that place. */
    public interface Listener {
        void failed(int line, CommandException cause, boolean heading);
    }

    private final ConfigSession session;
    private final List<Finding> findings = new ArrayList<>();
    private final Map<Integer, Statement> understood = new TreeMap<>();

    public ConfigFile(ConfigSession session, List<String> lines) {
        this(session, lines, (_, _, _) -> {});
    }

    public ConfigFile(ConfigSession session, List<String> lines, Listener listener) {
        this.session = session;
        boolean inUnknownSection = false;
        Map<ParsedLine, Integer> places = new HashMap<>();
        session.takeWritten();
        for (int number = 1; number <= lines.size(); number++) {
            String line = lines.get(number - 1);
            try {
                Statement statement = NO_CONFIGURATION.matcher(line).matches() ? null : session.run(line);
                if (statement != null) {
                    understood.put(number, statement);
                    inUnknownSection &= statement.isIgnored();
                }
            } catch (CommandException e) {
                // A section that is not known is one mistake, however many lines it has.
                if (!inUnknownSection || session.hasFailedHeading() || line.matches("(ip|ipv6|access-list) .*")) {
                    findings.add(new Finding(
                            number,
                            e.column() + 1,
                            true,
                            e.getMessage().replaceFirst(" Type `[^`]*\\?` for the choices.$", "")));
                    listener.failed(number, e, session.hasFailedHeading());
                }
                inUnknownSection |= session.hasFailedHeading();
            }
            for (ParsedLine written : session.takeWritten()) {
                places.put(written, number);
            }
            for (String note : session.takeNotes()) {
                findings.add(new Finding(number, indent(line) + 1, false, note));
            }
        }
        addWarnings(lines, places);
    }

    public List<Finding> findings() {
        return findings;
    }

    /** The lines that were carried out, by their numbers. */
    public Map<Integer, Statement> understood() {
        return understood;
    }

    /** Whether the node carries the line out itself, so that FRR need not know it. */
    public static boolean isForKernel(String line) {
        return line.matches("(no |ip )?mtu\\b.*");
    }

    /** The same lines for FRR. Spellings of IOS become FRR's, and what does nothing here is left out. */
    public String forFrr(List<String> lines) {
        StringBuilder text = new StringBuilder();
        for (int number = 1; number <= lines.size(); number++) {
            Statement known = understood.get(number);
            String line = lines.get(number - 1);
            text.append(
                            known == null
                                    ? NO_CONFIGURATION.matcher(line).matches() ? "!" : line
                                    : known.isIgnored()
                                                    || known.phrase().verb().matches("exit|quit|end|do")
                                                    || isForKernel(
                                                            known.phrase().text())
                                            ? "!"
                                            : known.phrase()
                                                    .text(session.scope().keys()))
                    .append('\n');
        }
        return text.toString();
    }

    private void addWarnings(List<String> lines, Map<ParsedLine, Integer> places) {
        ConfigCompiler.warnings(session.root()).forEach((phrase, warning) -> {
            Integer number = places.get(phrase);
            if (number != null) {
                findings.add(new Finding(number, indent(lines.get(number - 1)) + 1, false, warning));
            }
        });
    }

    private static int indent(String line) {
        return line.length() - line.stripLeading().length();
    }
}
