package hoplab.router.ip;

import hoplab.Internal;

/** Counts the drops of a protocol. */
@Internal
public interface DropCounter {
    void dropped(DropCause cause);
}
