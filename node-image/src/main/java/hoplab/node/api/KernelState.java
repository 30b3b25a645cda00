package hoplab.node.api;

import static java.util.Objects.requireNonNullElse;

import hoplab.Internal;
import hoplab.router.StaticRoute;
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
            @Nullable Ipv4Address gateway) {
        public static Entry of(StaticRoute route, int priority, String interfaceName) {
            return new Entry(
                    route.prefix(),
                    priority,
                    route.discards() ? null : interfaceName,
                    route.hasNextHop() ? route.via() : null);
        }
    }

    /** What a node has while nobody has touched it. */
    public static KernelState planned(NodeSpec node) {
        List<Address> addresses = new ArrayList<>();
        List<Entry> routes = new ArrayList<>();
        for (NodeSpec.Link link : node.links()) {
            if (!link.address().isAssigned()) {
                continue;
            }
            addresses.add(new Address(link.name(), link.address()));
            routes.add(new Entry(link.address().subnet(), 0, link.name(), null));
            node.allHostRoutes().forEach(route -> routes.add(Entry.of(route, route.metric() - 1, link.name())));
        }
        return new KernelState(addresses, routes);
    }

    /** The host as this kernel has it. One that has lost all its addresses is taken to be as planned, and broken. */
    public NodeSpec asHost(NodeSpec planned) {
        NodeSpec.Link link = planned.links().getFirst();
        List<InterfaceAddress> own = addressesOn(link.name());
        if (own.isEmpty()) {
            return planned;
        }
        InterfaceAddress address = own.getLast();
        List<StaticRoute> added = new ArrayList<>();
        for (Entry route : routes) {
            boolean automatic = route.gateway == null
                    && own.stream().anyMatch(each -> each.subnet().equals(route.prefix));
            boolean usable = route.gateway == null || address.isNeighbour(route.gateway.bits());
            if (!automatic && usable && (route.interfaceName == null || route.interfaceName.equals(link.name()))) {
                added.add(new StaticRoute(
                        route.prefix,
                        requireNonNullElse(route.gateway, Ipv4Address.UNSPECIFIED),
                        Math.clamp(route.priority + 1L, 1, StaticRoute.MAX_METRIC),
                        0,
                        1,
                        route.gateway == null ? route.interfaceName : null,
                        false));
            }
        }
        return planned.withHost(address, added);
    }

    /** Oldest first. */
    public List<InterfaceAddress> addressesOn(String interfaceName) {
        return addresses.stream()
                .filter(each -> each.interfaceName.equals(interfaceName))
                .map(Address::address)
                .toList();
    }

    /** The longest match; of several, the one with the lowest priority number. */
    public Optional<Entry> routeTo(Ipv4Address destination) {
        return routes.stream()
                .filter(route -> route.prefix.contains(destination))
                .min(Comparator.<Entry>comparingInt(route -> -route.prefix.length())
                        .thenComparingInt(Entry::priority));
    }
}
