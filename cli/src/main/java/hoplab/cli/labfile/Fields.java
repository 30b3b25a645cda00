package hoplab.cli.labfile;

import hoplab.Internal;
import hoplab.cli.io.Spelling;
import hoplab.node.api.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A YAML map with a fixed set of keys. Any other key is an error. */
@Internal
public final class Fields {
    private final Value map;
    private final String owner;
    private final Map<String, Value> values = new HashMap<>();

    /** @param owner what the map describes, as in "a router" */
    public Fields(Value map, String owner, List<String> keys) {
        this(map, map.entries("a map with the keys of " + owner + " (" + String.join(", ", keys) + ")"), owner, keys);
    }

    public Fields(Value map, List<Value.Entry> entries, String owner, List<String> keys) {
        this.map = map;
        this.owner = owner;
        for (Value.Entry entry : entries) {
            String name = entry.keyword();
            if (!keys.contains(name)) {
                entry.key()
                        .error("'" + entry.name() + "' is not a key of " + owner + "."
                                + (entry.name().contains(":")
                                        ? " Put a space after the colon."
                                        : Spelling.hint(name, keys))
                                + " Its keys are " + String.join(", ", keys) + ".");
            } else if (values.putIfAbsent(name, entry.value()) != null) {
                entry.key().error("'" + name + "' appears twice");
            }
        }
    }

    @Nullable
    public Value get(String key) {
        return values.get(key);
    }

    public void ifPresent(String key, Consumer<Value> reader) {
        Optional.ofNullable(values.get(key)).ifPresent(reader);
    }

    @Nullable
    public Value require(String key) {
        if (!values.containsKey(key) && (map.isMap() || map.isBlank())) {
            map.error(owner + " needs '" + key + "'");
        }
        return values.get(key);
    }

    /** The parsed value, or the fallback where it is absent or wrong. */
    public <T> T parse(String key, String what, Function<String, T> parser, T fallback) {
        T parsed = parse(key, what, parser);
        return parsed == null ? fallback : parsed;
    }

    public <T> @Nullable T parse(String key, String what, Function<String, T> parser) {
        Value value = values.get(key);
        return value == null ? null : value.parse(what, parser);
    }

    public <E extends Enum<E>> E choice(String key, E[] choices, E fallback) {
        return parse(
                key,
                "one of " + String.join(", ", Values.words(choices)),
                text -> {
                    try {
                        return Values.choice(text, choices);
                    } catch (IllegalArgumentException e) {
                        throw new IllegalArgumentException(
                                e.getMessage()
                                        + Spelling.closest(text, Values.words(choices))
                                                .map(word -> ". Did you mean '" + word + "'?")
                                                .orElse(""),
                                e);
                    }
                },
                fallback);
    }
}
