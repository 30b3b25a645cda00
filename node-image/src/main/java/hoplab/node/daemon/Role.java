package hoplab.node.daemon;

import hoplab.node.api.FaultChange;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.ProbeResult;
import hoplab.router.net.Ipv4Address;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** What a node does with its interfaces: our router's work, the kernel's, or a tester's. */
sealed interface Role permits RouterRole, KernelRole, TesterRole {
    /** An interface has arrived. It has its lab name and no address, and is down. */
    void plugged(NodeSpec.Link link, int kernelIndex);

    void unplugged(NodeSpec.Link link);

    void linkChanged(NodeSpec.Link link, int kernelIndex, boolean up);

    /** With 0.0.0.0 as the source, the route chooses one. Only our router takes another. */
    CompletableFuture<ProbeResult> probe(Ipv4Address source, Ipv4Address destination, int ttl);

    /** Carries out what has changed for it, other than the state of its links. */
    void faultsChanged(FaultChange change);

    /** Puts back what a user has removed or changed in the kernel, and names each such thing. */
    default List<String> repair() {
        return List.of();
    }
}
