package hoplab.router;

import static java.util.Objects.requireNonNull;

import hoplab.Internal;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the protocols keep in one interface's configuration, in a router's, or in a snapshot. It never changes. */
@Internal
public final class ProtocolValues {
    public static final ProtocolValues NONE = new ProtocolValues(Map.of());

    private final Map<ProtocolKey<?>, Object> values;

    private ProtocolValues(Map<ProtocolKey<?>, Object> values) {
        this.values = values;
    }

    /** Null where the key has neither a value nor a fallback. */
    public <T> @Nullable T find(ProtocolKey<T> key) {
        Object value = values.get(key);
        return value == null ? key.fallback() : key.type().cast(value);
    }

    /** For a key that always has a value. */
    public <T> T get(ProtocolKey<T> key) {
        return requireNonNull(find(key), key.name());
    }

    /** A null value takes the key away. */
    public <T> ProtocolValues with(ProtocolKey<T> key, @Nullable T value) {
        Map<ProtocolKey<?>, Object> changed = new HashMap<>(values);
        if (value == null) {
            changed.remove(key);
        } else {
            changed.put(key, value);
        }
        return new ProtocolValues(Map.copyOf(changed));
    }

    ProtocolValues detached(boolean withDatabases) {
        Map<ProtocolKey<?>, Object> copies = new HashMap<>();
        values.forEach((key, value) ->
                copies.put(key, value instanceof ProtocolState live ? live.detached(withDatabases) : value));
        return new ProtocolValues(Map.copyOf(copies));
    }

    /** A key that is set to its fallback counts as not set. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ProtocolValues that && isWithin(that) && that.isWithin(this);
    }

    @Override
    public int hashCode() {
        return values.entrySet().stream()
                .filter(entry -> !entry.getValue().equals(entry.getKey().fallback()))
                .mapToInt(entry -> entry.getValue().hashCode())
                .sum();
    }

    @Override
    public String toString() {
        return values.toString();
    }

    private boolean isWithin(ProtocolValues other) {
        for (ProtocolKey<?> key : values.keySet()) {
            if (!Objects.equals(find(key), other.find(key))) {
                return false;
            }
        }
        return true;
    }
}
