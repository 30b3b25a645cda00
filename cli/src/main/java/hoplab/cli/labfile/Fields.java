package hoplab.cli.labfile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A YAML map with a fixed set of keys. Any other key is an error. */
final class Fields {
    private final Value map;
    private final String owner;
    private final Map<String, Value> values = new HashMap<>();

    /**
     * @param owner what the map describes, as in "a router"
     * @param unsupported keys of the lab format that this version cannot honour
     */
    Fields(Value map, String owner, List<String> keys, List<String> unsupported) {
        this.map = map;
        this.owner = owner;
        for (Value.Entry entry :
                map.entries("a map with the keys of " + owner + " (" + String.join(", ", keys) + ")")) {
            if (keys.contains(entry.name())) {
                values.put(entry.name(), entry.value());
            } else if (unsupported.contains(entry.name())) {
                entry.key().error(notSupported("'" + entry.name() + "'"));
            } else {
                entry.key()
                        .error("'" + entry.name() + "' is not a key of " + owner + ". Its keys are "
                                + String.join(", ", keys) + ".");
            }
        }
    }

    static String notSupported(String feature) {
        return feature + " is not supported by this version of Hoplab";
    }

    @Nullable
    Value get(String key) {
        return values.get(key);
    }

    @Nullable
    Value require(String key) {
        if (!values.containsKey(key) && (map.isMap() || map.isBlank())) {
            map.error(owner + " needs '" + key + "'");
        }
        return values.get(key);
    }

    /** The parsed value, or the fallback where it is absent or wrong. */
    <T> T parse(String key, String what, Function<String, T> parser, T fallback) {
        T parsed = parse(key, what, parser);
        return parsed == null ? fallback : parsed;
    }

    <T> @Nullable T parse(String key, String what, Function<String, T> parser) {
        Value value = values.get(key);
        return value == null ? null : value.parse(what, parser);
    }

    /** Accepts a key only with a value that asks for what this version does anyway. */
    void allowOnly(String key, String supported, Predicate<String> isSupported) {
        Value value = values.get(key);
        String text = value == null ? null : value.text(supported);
        if (value != null && text != null && !isSupported.test(text)) {
            value.error(notSupported("'" + key + ": " + text + "'") + ", only '" + key + ": " + supported + "'");
        }
    }
}
