package hoplab.node.daemon;

import hoplab.node.api.KernelState;
import hoplab.node.linux.FrameBuffers;
import hoplab.node.linux.KernelTables;
import hoplab.node.linux.Netlink;
import hoplab.node.linux.Poller;
import hoplab.node.linux.TunDevice;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.ip.Frame;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.table.Route;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Joins the node's own programs, such as ping, to the router. The kernel holds the router's addresses on a TUN device
 * and sends everything there. Its routes only choose a source address: that of the interface the router will use.
 */
final class ProgramGateway {
    static final String DEVICE = "lab0";
    /** Above 0, so that Docker can add its own default route while it plugs in an interface. */
    private static final int PRIORITY = 1;

    private static final int FALLBACK_PRIORITY = 2;
    /**
     * A TUN device needs no gateway. But when Docker unplugs an interface, it adds a default route of its own over any
     * default route that has none, and then fails to plug the interface back in.
     */
    private static final int NOMINAL_GATEWAY = Ipv4Address.parse("240.0.0.1").bits();

    private final RouterConfig config;
    private final Netlink netlink;
    private final TunDevice device;
    private final int kernelIndex;

    ProgramGateway(RouterConfig config, Netlink netlink, Poller poller, FrameBuffers buffers, Consumer<Frame> router) {
        this.config = config;
        this.netlink = netlink;
        device = new TunDevice(DEVICE, poller, buffers, packet -> {
            boolean isIpv4 = (packet.bytes().get(Frame.ETHERNET_HEADER_BYTES) & 0xf0) == 0x40;
            if (isIpv4) {
                router.accept(packet);
            }
        });
        kernelIndex = netlink.links().stream()
                .filter(link -> link.name().equals(DEVICE))
                .findFirst()
                .orElseThrow()
                .index();
        addressesOf(config).forEach(address -> netlink.addAddress(kernelIndex, address));
        // The router's own ICMP errors come from these addresses.
        netlink.acceptLocalSources(kernelIndex);
        netlink.setUp(kernelIndex, true);
        netlink.putRoute(new Prefix(0, 0), FALLBACK_PRIORITY, kernelIndex, NOMINAL_GATEWAY, 0);
    }

    /** Those that the device gets for a router. When they change, it must be made anew. */
    static List<InterfaceAddress> addressesOf(RouterConfig config) {
        return config.interfaces().stream()
                .map(InterfaceConfig::address)
                .filter(InterfaceAddress::isAssigned)
                .map(address -> new InterfaceAddress(address.address(), 32))
                .toList();
    }

    boolean exists() {
        return device.isOpen();
    }

    /** Whether the kernel still has the device's addresses, the fallback route, and a route for each of these. */
    boolean isIntact(List<Route> routes) {
        KernelState kernel = new KernelTables(netlink).read(true);
        Set<Prefix> routed = kernel.routes().stream()
                .filter(route -> DEVICE.equals(route.interfaceName()))
                .map(KernelState.Entry::prefix)
                .collect(Collectors.toSet());
        Set<KernelState.Address> addresses = Set.copyOf(kernel.addresses());
        return routed.contains(Prefix.DEFAULT)
                && routes.stream().map(Route::prefix).allMatch(routed::contains)
                && addressesOf(config).stream()
                        .allMatch(address -> addresses.contains(new KernelState.Address(DEVICE, address)));
    }

    void close() {
        device.close();
    }

    boolean deliver(Frame packet) {
        return device.write(packet);
    }

    void routeChanged(Prefix prefix, @Nullable Route before, @Nullable Route after) {
        if (after == null) {
            netlink.removeRoute(prefix, PRIORITY);
        } else if (before == null || before.port() != after.port()) {
            int source = after.discards()
                    ? 0
                    : config.interfaces().get(after.port()).address().address().bits();
            int gateway = prefix.length() == 0 ? NOMINAL_GATEWAY : 0;
            netlink.putRoute(prefix, PRIORITY, kernelIndex, gateway, source);
        }
    }
}
