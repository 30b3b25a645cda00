package hoplab.node.daemon;

import hoplab.node.api.NodeSpec;

/** What a node does with its interfaces: our router's work, or the kernel's. */
sealed interface Role permits RouterRole, KernelRole {
    /** An interface has arrived. It has its lab name and no address, and is down. */
    void plugged(NodeSpec.Link link, int kernelIndex);

    void unplugged(NodeSpec.Link link);

    void linkChanged(NodeSpec.Link link, int kernelIndex, boolean up);
}
