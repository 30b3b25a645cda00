package hoplab.router;

import hoplab.Internal;

/** A protocol's snapshot that still reads from the running protocol, so that taking it is cheap. */
@Internal
public interface ProtocolState {
    /**
     * A copy of the same class that no longer does. The database is the large part, such as the protocol's own routes.
     */
    ProtocolState detached(boolean withDatabase);
}
