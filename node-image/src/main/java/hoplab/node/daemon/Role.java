package hoplab.node.daemon;

import hoplab.node.api.NodeSpec;
import hoplab.router.RouterState;
import org.jspecify.annotations.Nullable;

/** What a node does with its interfaces: a router's work or a host's. */
interface Role {
    /** An interface has arrived. It has its lab name and no address, and is down. */
    void plugged(NodeSpec.Link link, int kernelIndex);

    void unplugged(NodeSpec.Link link);

    void linkChanged(NodeSpec.Link link, int kernelIndex, boolean up);

    /** Does what is due, and says when to be called next. */
    long advance();

    /** The router's state once it has handled what has already arrived; null for a host. */
    @Nullable
    RouterState state();
}
