package hoplab.node.daemon;

import hoplab.node.api.NodeSpec;
import hoplab.node.linux.Netlink;
import hoplab.router.ip.Port;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import org.jspecify.annotations.Nullable;

/** A plain Linux host: the kernel gets the address and the default route, and does the rest. */
final class HostRole implements Role {
    private final @Nullable Ipv4Address gateway;
    private final Netlink netlink;

    HostRole(@Nullable Ipv4Address gateway, Netlink netlink) {
        this.gateway = gateway;
        this.netlink = netlink;
    }

    @Override
    public void plugged(NodeSpec.Link link, int kernelIndex) {
        netlink.setMac(kernelIndex, Port.macFor(link.address().address()));
        netlink.addAddress(kernelIndex, link.address());
    }

    @Override
    public void unplugged(NodeSpec.Link link) {}

    @Override
    public void linkChanged(NodeSpec.Link link, int kernelIndex, boolean up) {
        // The kernel forgets the route each time the interface goes down.
        if (up && gateway != null) {
            netlink.putRoute(new Prefix(0, 0), 0, kernelIndex, gateway.bits(), 0);
        }
    }
}
