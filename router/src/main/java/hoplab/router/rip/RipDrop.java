package hoplab.router.rip;

import hoplab.Internal;
import hoplab.router.ip.DropCause;
import hoplab.router.ip.DropReason;

/** Why RIP threw away a message, or one entry of it. */
@Internal
public enum RipDrop implements DropCause {
    OFF,
    PASSIVE,
    MALFORMED,
    VERSION,
    AUTHENTICATED,
    SOURCE_PORT,
    NOT_A_NEIGHBOUR,
    BAD_ENTRY,
    UNAUTHENTICATED,
    UNKNOWN_KEY,
    WRONG_KEY,
    REPLAYED,
    FILTERED,
    DISCONTIGUOUS,
    HOLD_DOWN,
    TABLE_FULL,
    NEIGHBOURS_FULL;

    private final DropReason released = DropReason.valueOf("RIP_".concat(name()));

    @Override
    public String label() {
        return released.label();
    }

    @Override
    public DropReason released() {
        return released;
    }
}
