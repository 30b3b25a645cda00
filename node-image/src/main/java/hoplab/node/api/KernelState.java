package hoplab.node.api;

import hoplab.Internal;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the kernel holds in a node that leaves IP to it. A user in the node's shell may have changed it.
 *
 * @param routes those of a host; none for a router
 */
@Internal
public record KernelState(List<Address> addresses, List<Entry> routes) {
    /** An address on an interface. */
    public record Address(String interfaceName, InterfaceAddress address) {}

    /** A route. With no interface, it discards packets. */
    public record Entry(
            Prefix prefix,
            int priority,
            @Nullable String interfaceName,
            @Nullable Ipv4Address gateway) {}

    /** What a node has while nobody has touched it. */
    public static KernelState planned(NodeSpec node) {
        List<Address> addresses = new ArrayList<>();
        List<Entry> routes = new ArrayList<>();
        for (NodeSpec.Link link : node.links()) {
            addresses.add(new Address(link.name(), link.address()));
            routes.add(new Entry(link.address().subnet(), 0, link.name(), null));
            if (node.gateway() != null) {
                routes.add(new Entry(Prefix.DEFAULT, 0, link.name(), node.gateway()));
            }
        }
        return new KernelState(addresses, routes);
    }

    /** The longest match; of several, the one with the lowest priority number. */
    public Optional<Entry> routeTo(Ipv4Address destination) {
        return routes.stream()
                .filter(route -> route.prefix.contains(destination))
                .min(Comparator.<Entry>comparingInt(route -> -route.prefix.length())
                        .thenComparingInt(Entry::priority));
    }
}
