package hoplab.node.api;

import hoplab.Internal;
import hoplab.router.Router;
import java.util.function.BiConsumer;

/** What a change of a lab's faults means for one node, in every runtime. */
@Internal
public record FaultChange(NodeSpec node, Faults before, Faults after) {
    public boolean isStopped() {
        return after.stopped().contains(node.name());
    }

    public boolean switchesPower() {
        return isStopped() != before.stopped().contains(node.name());
    }

    /**
     * Calls for each interface that goes up or down, with whether it is up now. The others are left as they are, so one
     * that a user took down by hand stays down.
     */
    public void forEachLinkChange(BiConsumer<String, Boolean> setUp) {
        for (String name : node.interfaceNames()) {
            boolean down = after.takesDown(node, name);
            if (down != before.takesDown(node, name)) {
                setUp.accept(name, !down);
            }
        }
    }

    /**
     * After a power failure a router remembers nothing, so {@code restart} must replace it by a new one. New costs
     * apply at once.
     */
    public void applyTo(Router router, Runnable restart, long nowMillis) {
        if (switchesPower()) {
            restart.run();
        } else if (node.router() != null && !after.costs().equals(before.costs())) {
            router.reconfigure(after.reprice(node, router.config(), before), nowMillis);
        }
    }
}
