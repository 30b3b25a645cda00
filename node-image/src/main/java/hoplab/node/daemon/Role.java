package hoplab.node.daemon;

import hoplab.node.api.NodeSpec;

/** What a node does with its interfaces: a router's work or a host's. */
sealed interface Role permits RouterRole, HostRole {
    /** An interface has arrived. It has its lab name and no address, and is down. */
    void plugged(NodeSpec.Link link, int kernelIndex);

    void unplugged(NodeSpec.Link link);

    void linkChanged(NodeSpec.Link link, int kernelIndex, boolean up);
}
