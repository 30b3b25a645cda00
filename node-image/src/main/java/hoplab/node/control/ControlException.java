package hoplab.node.control;

import hoplab.Internal;
import java.io.IOException;

/** A request that has brought no result. */
@Internal
public final class ControlException extends IOException {
    /** What went wrong. */
    public enum Kind {
        /** The node cannot be reached, or has hung up. */
        DISCONNECTED,
        /** No reply came before the deadline. */
        TIMED_OUT,
        /** The node replied with an error. */
        FAILED
    }

    private final Kind kind;

    ControlException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
