package hoplab.cli.labfile;

import hoplab.cli.io.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** A YAML value and its place. A method that finds the wrong shape records an error and returns null or nothing. */
final class Value {
    /** A key with its value. */
    record Entry(String name, Value key, Value value) {}

    private final Node node;
    private final Diagnostics diagnostics;

    Value(Node node, Diagnostics diagnostics) {
        this.node = node;
        this.diagnostics = diagnostics;
    }

    int line() {
        return node.getStartMark().getLine() + 1;
    }

    void error(String message) {
        diagnostics.add(line(), node.getStartMark().getColumn() + 1, true, message);
    }

    void warning(String message) {
        diagnostics.add(line(), node.getStartMark().getColumn() + 1, false, message);
    }

    boolean isMap() {
        return node instanceof MappingNode;
    }

    boolean isList() {
        return node instanceof SequenceNode;
    }

    /** Whether nothing at all follows the key. */
    boolean isBlank() {
        return node instanceof ScalarNode scalar
                && scalar.isPlain()
                && scalar.getValue().isEmpty();
    }

    /** {@code what} completes "expected ...". */
    @Nullable
    String text(String what) {
        if (node instanceof ScalarNode scalar && !isBlank()) {
            return scalar.getValue();
        }
        wrongShape(what);
        return null;
    }

    /** The parser refuses a text by throwing {@link IllegalArgumentException} with a message for the user. */
    <T> @Nullable T parse(String what, Function<String, T> parser) {
        String text = text(what);
        try {
            return text == null ? null : parser.apply(text);
        } catch (IllegalArgumentException e) {
            error(String.valueOf(e.getMessage()));
            return null;
        }
    }

    /** A list of values, or a single one. Those that are wrong are left out. */
    <T> List<T> parseEach(String what, Function<String, T> parser) {
        return (isList() || isBlank() ? items(what) : List.of(this))
                .stream()
                        .flatMap(item -> Stream.ofNullable(item.parse(what, parser)))
                        .toList();
    }

    /** A file or folder that exists, named from the folder of the lab file. */
    @Nullable
    Path file() {
        return parse("a file's name", text -> {
            Path path = diagnostics.folder().resolve(text).normalize();
            if (!Files.isRegularFile(path) && !Files.isDirectory(path)) {
                throw new IllegalArgumentException("there is no file " + TextFiles.shown(path));
            }
            return path;
        });
    }

    List<Value> items(String what) {
        if (node instanceof SequenceNode list) {
            return list.getValue().stream()
                    .map(item -> new Value(item, diagnostics))
                    .toList();
        }
        if (!isBlank()) {
            wrongShape(what);
        }
        return List.of();
    }

    List<Entry> entries(String what) {
        if (!(node instanceof MappingNode map)) {
            if (!isBlank()) {
                wrongShape(what);
            }
            return List.of();
        }
        Map<String, Entry> entries = new LinkedHashMap<>();
        for (NodeTuple tuple : map.getValue()) {
            Value key = new Value(tuple.getKeyNode(), diagnostics);
            String name = key.text("a name");
            Entry first = name == null
                    ? null
                    : entries.putIfAbsent(name, new Entry(name, key, new Value(tuple.getValueNode(), diagnostics)));
            if (first != null) {
                key.error("'" + name + "' appears twice: first on line " + first.key.line());
            }
        }
        return List.copyOf(entries.values());
    }

    private void wrongShape(String what) {
        String found = node instanceof ScalarNode scalar && !isBlank()
                ? "'" + scalar.getValue() + "'"
                : isMap() ? "a map" : isList() ? "a list" : "nothing";
        error("expected " + what + ", but found " + found);
    }
}
