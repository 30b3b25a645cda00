package hoplab.router;

import hoplab.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Names one value that a protocol keeps in a configuration or in a snapshot. Each key is a constant of its protocol.
 */
@Internal
public final class ProtocolKey<T> {
    private final String name;
    private final Class<T> type;
    private final @Nullable T fallback;

    /**
     * A key equals only itself.
     *
     * @param name its key in JSON, so it is part of the stored formats
     * @param fallback the value where none is set
     */
    public ProtocolKey(String name, Class<T> type, @Nullable T fallback) {
        this.name = name;
        this.type = type;
        this.fallback = fallback;
    }

    public String name() {
        return name;
    }

    public Class<T> type() {
        return type;
    }

    @Nullable
    T fallback() {
        return fallback;
    }

    @Override
    public String toString() {
        return name;
    }
}
