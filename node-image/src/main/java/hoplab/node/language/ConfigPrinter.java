package hoplab.node.language;

import hoplab.node.api.ConfigText;
import hoplab.node.api.HostNames;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Secrets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints a configuration as FRR does. */
public final class ConfigPrinter {
    private static final String GAP = "!";

    private ConfigPrinter() {}

    /** As {@code show running-config} has it, with the texts of the keys. */
    public static String text(String router, Section configuration, KeyTexts keys) {
        return "hostname " + HostNames.safe(router) + "\n" + GAP + "\n" + body(configuration, keys) + "end\n";
    }

    /** The configuration with which a router of a plan starts. For FRR, that may be the lab file's own text. */
    public static String text(NodeSpec router, Secrets secrets) {
        KeyTexts keys = KeyTexts.in(new HashMap<>(secrets.texts()));
        Integer own = router.configText() == null ? null : router.configText().textForFrr();
        return own == null ? text(router.name(), ConfigCompiler.of(router, keys), keys) : keys.textOf(own);
    }

    public static String body(Section configuration, KeyTexts keys) {
        return body(configuration, keys, (_, text) -> List.of(text));
    }

    /** Leaves out each line for which the editor gives nothing, with the lines under it. It may also give several. */
    public static String body(
            Section configuration, KeyTexts keys, BiFunction<ParsedLine, String, List<String>> editor) {
        List<String> lines = new ArrayList<>();
        print(configuration, "", line -> editor.apply(line, line.text(keys)), lines);
        return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
    }

    /** For a plan, which holds no key. */
    public static ConfigText stored(Section configuration, @Nullable Integer textForFrr) {
        List<String> lines = new ArrayList<>();
        print(configuration, "", line -> List.of(line.text()), lines);
        lines.removeIf(GAP::equals);
        return new ConfigText(
                lines, configuration.everyLine().anyMatch(line -> line.phrase().hasKey()), textForFrr);
    }

    private static void print(
            Section section, String indent, Function<ParsedLine, List<String>> text, List<String> lines) {
        List<Statement> sorted = section.lines().stream()
                .sorted(Comparator.<Statement>comparingInt(line -> Grammar.rank(line.command()))
                        .thenComparing(RouteFilters::sortKey)
                        .thenComparing(RouteMaps::sortKey))
                .toList();
        for (int at = 0; at < sorted.size(); at++) {
            Statement line = sorted.get(at);
            List<String> own = text.apply(line.phrase());
            if (own.isEmpty()) {
                continue;
            }
            own.forEach(each -> lines.add(indent + each));
            boolean opens = line.command().opens != null;
            if (opens) {
                print(section.under(line.identity()), indent + " ", text, lines);
                lines.add(indent + "exit");
            }
            if (indent.isEmpty()
                    && (opens
                            || at + 1 == sorted.size()
                            || !sorted.get(at + 1).command().equals(line.command()))) {
                lines.add(GAP);
            }
        }
    }
}
