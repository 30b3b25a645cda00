package hoplab.router.ip;

import hoplab.Internal;
import org.jspecify.annotations.Nullable;

/** Why a packet, or a part of one, was thrown away. Each protocol has an enum of its own causes. */
@Internal
public interface DropCause {
    /** The name that counters show. A protocol's own begin with its name. */
    String label();

    /** The constant by which released observers know it, if it is that old. */
    default @Nullable DropReason released() {
        return null;
    }
}
