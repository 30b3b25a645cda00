package hoplab.node.daemon;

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

    /** Only what differs is touched, so an interface that a user took down by hand stays down. */
    void apply(Faults next) {
        if (next.version() <= faults.version()) {
            return;
        }
        Faults before = faults;
        boolean wasStopped = isStopped();
        faults = next;
        journal.faultsChanged(System.currentTimeMillis(), next);
        if (wasStopped != isStopped()) {
            journal.powerChanged(System.currentTimeMillis(), wasStopped);
            if (programs != null) {
                programs.stop();
            }
        }
        role.faultsChanged(before, next);
        for (NodeSpec.Link link : spec.links()) {
            boolean down = next.takesDown(spec, link.name());
            if (down != before.takesDown(spec, link.name())) {
                links.hold(link.name(), down);
            }
        }
        links.catchUp();
    }
}
