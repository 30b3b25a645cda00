package hoplab.cli.labfile;

import hoplab.cli.io.Typography;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The plain texts that a file from a web page or a word processor may stand for. They keep its line numbers. */
final class TextVariants {
    private static final int[] TAB_WIDTHS = {2, 4, 8};

    private TextVariants() {}

    /** One for each width of a tab that makes a difference; none if the text is plain already. */
    static List<String> of(String text) {
        if (text.chars().allMatch(each -> each < 0x80 && each != '\t' && !Typography.isInvisible((char) each))) {
            return List.of();
        }
        List<String> lines =
                Stream.of(text.split("\n", -1)).map(TextVariants::plain).toList();
        return IntStream.of(TAB_WIDTHS)
                .mapToObj(
                        width -> lines.stream().map(line -> expand(line, width)).collect(Collectors.joining("\n")))
                .distinct()
                .filter(each -> !each.equals(text))
                .toList();
    }

    /** The first line that is indented with a tab, in a file that has others indented with spaces; else 0. */
    static int lineOfStrayTab(String text) {
        List<String> lines = List.of(text.split("\n", -1));
        return lines.stream().anyMatch(line -> line.matches(" +[^\\s#].*"))
                ? 1
                        + IntStream.range(0, lines.size())
                                .filter(at -> lines.get(at).matches(" *\t\\s*[^\\s#].*"))
                                .findFirst()
                                .orElse(-1)
                : 0;
    }

    static int indentOf(String line) {
        return (int) line.chars()
                .takeWhile(each -> each == '\t' || Typography.plain((char) each) == ' ')
                .count();
    }

    /** Prose keeps its own dashes and quotes, unless they enclose it. */
    private static String plain(String line) {
        String plain = Typography.plain(line);
        int value =
                line.toLowerCase(Locale.ROOT).startsWith("description:") ? "description:".length() + 1 : line.length();
        return value >= line.length() || plain.length() != line.length() || "\"'".indexOf(plain.charAt(value)) >= 0
                ? plain
                : plain.substring(0, value) + line.substring(value);
    }

    private static String expand(String line, int width) {
        int indent = indentOf(line);
        int column = 0;
        for (int at = 0; at < indent; at++) {
            column += line.charAt(at) == '\t' ? width - column % width : 1;
        }
        return " ".repeat(column) + line.substring(indent).replace('\t', ' ');
    }
}
