package hoplab.router;

import hoplab.router.ip.DropReason;
import hoplab.router.table.RouteChange;

/** The router's one stream of events. It is called on the router's thread, and must not call back into the router. */
public interface RouterObserver {
    default void routeChanged(RouteChange change) {}

    default void linkChanged(int port, boolean up) {}

    default void packetDropped(DropReason reason) {}
}
