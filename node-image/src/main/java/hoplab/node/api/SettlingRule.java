package hoplab.node.api;

import hoplab.Internal;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What "settled" means for one protocol. */
@Internal
public interface SettlingRule {
    /** The longest that it may need to settle under this router's timers; 0 where it does not run. */
    long limitMillis(RouterConfig router);

    /** What a router has yet to do, as in "has a triggered update to send". It is asked first, since it is cheap. */
    Optional<String> pendingWork(RouterState router);

    /** Why the lab will never settle, if its routers show that. It is asked before all else, and must be cheap. */
    default Optional<String> oscillation(List<NodeSpec> nodes, Map<String, NodeReport> reports) {
        return Optional.empty();
    }

    /** Why its routers do not agree yet, if so. No frame is in flight, and a node with no report is switched off. */
    Optional<Unsettled> check(List<NodeSpec> nodes, Map<String, NodeReport> reports, Faults faults);
}
