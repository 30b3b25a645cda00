package hoplab.cli.labfile;

import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Parses YAML into nodes only, so every scalar stays the text that was typed and keeps its place. */
final class YamlDocument {
    private static final int MAX_ALIASES = 10_000;

    private YamlDocument() {}

    /** The top value, or null once an error has been recorded. */
    static @Nullable Value parse(String text, Diagnostics diagnostics) {
        LoaderOptions options = options();
        StreamReader reader = new StreamReader(text);
        try {
            Node top = new Composer(new ParserImpl(reader, options), new Resolver(), options).getSingleNode();
            if (top != null) {
                return new Value(top, diagnostics);
            }
            diagnostics.add(1, 1, true, "the file is empty: a lab needs at least `routers:`");
        } catch (MarkedYAMLException e) {
            Mark mark = e.getProblemMark() == null ? reader.getMark() : e.getProblemMark();
            diagnostics.add(mark.getLine() + 1, mark.getColumn() + 1, true, "this is not valid YAML: " + explain(e));
        } catch (ReaderException e) {
            int at = Math.max(0, text.indexOf(e.getCodePoint()));
            int line = 1
                    + (int) text.chars().limit(at).filter(each -> each == '\n').count();
            String message = "YAML does not allow the character U+%04X".formatted(e.getCodePoint());
            diagnostics.add(line, at - text.lastIndexOf('\n', at), true, message);
        } catch (YAMLException e) {
            diagnostics.add(
                    reader.getLine() + 1, reader.getColumn() + 1, true, "this YAML cannot be read: " + e.getMessage());
        }
        return null;
    }

    static LoaderOptions options() {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        options.setMaxAliasesForCollections(MAX_ALIASES);
        return options;
    }

    private static String explain(MarkedYAMLException e) {
        if (e.getProblem().contains("(TAB)")) {
            return "it has a tab here, where only spaces are allowed";
        }
        // The word may be a key.
        if (e.getProblem().contains("undefined alias")) {
            return "a value that starts with * refers to an anchor, and there is none of that name: put quotes round it";
        }
        Mark start = e.getContextMark();
        return e.getContext() == null || start == null
                ? e.getProblem()
                : e.getContext() + " from line " + (start.getLine() + 1) + ", " + e.getProblem();
    }
}
