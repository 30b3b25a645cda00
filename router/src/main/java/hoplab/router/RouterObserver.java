package hoplab.router;

import hoplab.Internal;
import hoplab.router.ip.DropCause;
import hoplab.router.ip.DropReason;
import hoplab.router.ip.ProbeAnswer;
import hoplab.router.rip.RipObserver;
import hoplab.router.table.RouteChange;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The router's one stream of events. It is called on the router's thread, and must not call back into the router. */
public interface RouterObserver extends RipObserver {
    default void routeChanged(RouteChange change) {}

    default void linkChanged(int port, boolean up) {}

    default void packetDropped(DropReason reason) {}

    /** Returns false for an answer that nobody is waiting for, which then goes to the node's programs. */
    default boolean probeAnswered(ProbeAnswer answer) {
        return false;
    }

    /**
     * A protocol has sent or received a message. The bytes are valid only during the call.
     *
     * @param peer the destination of one that is sent, or the source of one that has arrived
     * @param fault why one that has arrived was dropped, if it was
     */
    @Internal
    default void message(
            String protocol, int port, boolean sent, int peer, ByteBuffer message, @Nullable DropCause fault) {}

    /** A protocol's relation with its neighbours has changed. The cause is one word, and the text a sentence. */
    @Internal
    default void adjacencyChanged(String cause, String text) {}

    /** A sentence for the router's log. */
    @Internal
    default void warning(String text) {}
}
