package hoplab.node.daemon;

import hoplab.node.api.FaultChange;
import hoplab.node.api.Faults;
import hoplab.node.api.Journal;
import hoplab.node.api.NodeSpec;
import org.jspecify.annotations.Nullable;

/** Holds a node's copy of the lab's faults, and carries out the node's own part when they change. */
final class NodeFaults {
    private final NodeSpec spec;
    private final Role role;
    private final InterfaceManager links;
    private final @Nullable Programs programs;
    private final Journal journal;
    private Faults faults = Faults.NONE;

    NodeFaults(NodeSpec spec, Role role, InterfaceManager links, @Nullable Programs programs, Journal journal) {
        this.spec = spec;
        this.role = role;
        this.links = links;
        this.programs = programs;
        this.journal = journal;
    }

    Faults faults() {
        return faults;
    }

    boolean isStopped() {
        return faults.stopped().contains(spec.name());
    }

    void apply(Faults next) {
        if (next.version() <= faults.version()) {
            return;
        }
        FaultChange change = new FaultChange(spec, faults, next);
        faults = next;
        journal.faultsChanged(Clock.epochMillis(), next);
        if (change.switchesPower()) {
            journal.powerChanged(Clock.epochMillis(), !change.isStopped());
            if (programs != null) {
                programs.stop();
            }
        }
        role.faultsChanged(change);
        change.forEachLinkChange((name, up) -> {
            if (spec.links().stream().anyMatch(link -> link.name().equals(name))) {
                links.hold(name, !up);
            }
        });
        links.catchUp();
    }
}
