package hoplab.cli.rip;

import static java.util.Objects.requireNonNull;

import hoplab.cli.labfile.Fields;
import hoplab.cli.labfile.SecretNumbers;
import hoplab.cli.labfile.Value;
import hoplab.node.api.Values;
import hoplab.node.rip.RipValues;
import hoplab.router.rip.Key;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads {@code auth:}. */
record RipAuthReader(SecretNumbers numbers) {
    private static final List<String> KEYS = List.of("type", "key-id", "key", "from", "until");

    /** {@code off}, one key, or a list of keys. */
    List<Key> read(Value written) {
        Value value = written.secret();
        if (!value.isMap() && !value.isList()) {
            // The text may be a key, so it is not repeated.
            String text = value.isBlank() ? "" : String.valueOf(value.text("a key"));
            if (!Values.isOff(text) && !text.equals("none")) {
                value.error("expected off, or a key such as {type: md5, key-id: 1, key: secret}");
            }
            return List.of();
        }
        List<Key> keys = new ArrayList<>();
        for (Value item : value.isMap() ? List.of(value) : value.items("a list of keys")) {
            Key key = readKey(item);
            if (key == null) {
                continue;
            }
            if (!keys.isEmpty()
                    && (key.type() == Key.Type.PLAIN || keys.getFirst().type() == Key.Type.PLAIN)) {
                item.error("a plain password has no id, so it cannot be one of several keys");
            } else if (keys.stream().anyMatch(other -> other.id() == key.id())) {
                item.error("the key-id " + key.id() + " is used twice");
            } else {
                keys.add(key);
            }
        }
        if (!keys.isEmpty() && keys.stream().allMatch(key -> key.fromMillis() > 0)) {
            value.error("one key must be there from the start: leave out its `from`");
        }
        return List.copyOf(keys);
    }

    private @Nullable Key readKey(Value value) {
        if (!value.isMap()) {
            value.error("expected a key such as {type: md5, key-id: 1, key: secret}");
            return null;
        }
        // A stray word here is most often a piece of the secret, so it is not repeated.
        Map<Boolean, List<Value.Entry>> known = value.entries("a map").stream()
                .collect(Collectors.partitioningBy(entry -> KEYS.contains(entry.keyword())));
        requireNonNull(known.get(false))
                .forEach(stray -> stray.key()
                        .error("expected " + String.join(", ", KEYS)
                                + " here. Put a space after each colon, and quotes round a key with commas."));
        Fields fields = new Fields(value, requireNonNull(known.get(true)), "a key", KEYS);
        fields.require("type");
        fields.require("key");
        Key.Type type = fields.parse("type", "a type", text -> Values.choice(text, Key.Type.values()));
        int id = fields.parse("key-id", "a number", text -> Values.number(text, 0, Values.MAX_KEY_ID), 1);
        long from = fields.parse("from", "a time", Values::millis, 0L);
        long until = fields.parse("until", "a time", Values::millis, Key.FOREVER);
        if (until <= from) {
            value.error("`until` must come after `from`");
        }
        String text =
                type == null ? null : fields.parse("key", "the key's text", typed -> RipValues.secret(typed, type));
        if (type == null || text == null) {
            return null;
        }
        fields.ifPresent("key", Value::warnOfTypography);

        return new Key(type, type == Key.Type.PLAIN ? 0 : id, numbers.numberOf(text), from, until);
    }
}
