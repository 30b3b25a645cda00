package hoplab.router;

import hoplab.router.ip.DropReason;
import hoplab.router.ip.ProbeAnswer;
import hoplab.router.rip.RipObserver;
import hoplab.router.table.RouteChange;

/** The router's one stream of events. It is called on the router's thread, and must not call back into the router. */
public interface RouterObserver extends RipObserver {
    default void routeChanged(RouteChange change) {}

    default void linkChanged(int port, boolean up) {}

    default void packetDropped(DropReason reason) {}

    /** Returns false for an answer that nobody is waiting for, which then goes to the node's programs. */
    default boolean probeAnswered(ProbeAnswer answer) {
        return false;
    }
}
