package hoplab.router;

import static java.util.Objects.requireNonNull;

import hoplab.Internal;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the protocols keep in one interface's configuration, in a router's, or in a snapshot. It never changes. */
@Internal
public final class ProtocolValues {
    public static final ProtocolValues NONE = new ProtocolValues(new Entry[0]);

    private record Entry(ProtocolKey<?> key, Object value) {}

    /** There are only a few, and every snapshot makes them anew, so an array is quicker than a map. */
    private final Entry[] entries;

    private ProtocolValues(Entry[] entries) {
        this.entries = entries;
    }

    /** Null where the key has neither a value nor a fallback. */
    public <T> @Nullable T find(ProtocolKey<T> key) {
        for (Entry entry : entries) {
            if (entry.key == key) {
                return key.type().cast(entry.value);
            }
        }
        return key.fallback();
    }

    /** For a key that always has a value. */
    public <T> T get(ProtocolKey<T> key) {
        return requireNonNull(find(key), key.name());
    }

    /** A null value takes the key away. */
    public <T> ProtocolValues with(ProtocolKey<T> key, @Nullable T value) {
        Entry[] changed = new Entry[entries.length + 1];
        int count = 0;
        for (Entry entry : entries) {
            if (entry.key != key) {
                changed[count++] = entry;
            }
        }
        if (value != null) {
            changed[count++] = new Entry(key, value);
        }
        return new ProtocolValues(count == changed.length ? changed : Arrays.copyOf(changed, count));
    }

    ProtocolValues detached(boolean withDatabases) {
        Entry[] copies = entries.clone();
        for (int i = 0; i < copies.length; i++) {
            if (copies[i].value instanceof ProtocolState live) {
                copies[i] = new Entry(copies[i].key, live.detached(withDatabases));
            }
        }
        return new ProtocolValues(copies);
    }

    /** A key that is set to its fallback counts as not set. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ProtocolValues that && isWithin(that) && that.isWithin(this);
    }

    @Override
    public int hashCode() {
        return Stream.of(entries)
                .filter(entry -> !entry.value.equals(entry.key.fallback()))
                .mapToInt(entry -> entry.value.hashCode())
                .sum();
    }

    @Override
    public String toString() {
        return Stream.of(entries)
                .map(entry -> entry.key + "=" + entry.value)
                .toList()
                .toString();
    }

    private boolean isWithin(ProtocolValues other) {
        for (Entry entry : entries) {
            if (!entry.value.equals(other.find(entry.key))) {
                return false;
            }
        }
        return true;
    }
}
