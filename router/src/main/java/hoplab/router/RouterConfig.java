package hoplab.router;

import hoplab.Internal;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.rip.OwnRoute;
import hoplab.router.rip.Redistribution;
import hoplab.router.rip.Rip;
import hoplab.router.table.Route;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** All that a router is told. An interface's place in the list is its port number. */
public record RouterConfig(
        List<InterfaceConfig> interfaces,
        List<StaticRoute> staticRoutes,
        @Internal ProtocolValues protocols) {
    /** @deprecated each protocol's settings are in {@link #protocols} */
    @Deprecated
    public RouterConfig(
            List<InterfaceConfig> interfaces, List<StaticRoute> staticRoutes, int infinity, RouterOptions options) {
        this(interfaces, staticRoutes, options.addTo(ProtocolValues.NONE).with(Rip.INFINITY, infinity));
    }

    /** @deprecated each protocol's settings are in {@link #protocols} */
    @Deprecated
    public RouterConfig(List<InterfaceConfig> interfaces, List<StaticRoute> staticRoutes, int infinity) {
        this(interfaces, staticRoutes, infinity, RouterOptions.DEFAULTS);
    }

    public RouterConfig withInterface(InterfaceConfig changed) {
        List<InterfaceConfig> all = new ArrayList<>(interfaces);
        all.set(portNamed(changed.name()), changed);
        return new RouterConfig(all, staticRoutes, protocols);
    }

    public RouterConfig withStaticRoutes(List<StaticRoute> routes) {
        return new RouterConfig(interfaces, routes, protocols);
    }

    @Internal
    public RouterConfig withProtocols(ProtocolValues changed) {
        return new RouterConfig(interfaces, staticRoutes, changed);
    }

    /** The usual router id: the highest loopback address, else the highest address, else 0.0.0.0. */
    @Internal
    public Ipv4Address highestAddress() {
        return interfaces.stream()
                .filter(link -> link.address().isAssigned())
                .max(Comparator.comparing(InterfaceConfig::loopback)
                        .thenComparing(link -> link.address().address()))
                .map(link -> link.address().address())
                .orElse(Ipv4Address.UNSPECIFIED);
    }

    public int portNamed(String name) {
        for (int port = 0; port < interfaces.size(); port++) {
            if (interfaces.get(port).name().equals(name)) {
                return port;
            }
        }
        throw new IllegalArgumentException("there is no interface " + name);
    }

    /** A negative port is that of a route with no interface. */
    @Internal
    public String interfaceName(int port) {
        return port < 0 ? "-" : interfaces.get(port).name();
    }

    /** The port of a static route, as in {@link Route#port}. Nothing while no interface leads to its next hop. */
    @Internal
    public OptionalInt portOf(StaticRoute route) {
        if (route.distance() == StaticRoute.MAX_DISTANCE) {
            return OptionalInt.empty();
        }
        if (route.discards()) {
            return OptionalInt.of(route.rejects() ? Route.REJECT : Route.DISCARD);
        }
        if (route.exit() == null) {
            return portTowards(route.via());
        }
        for (int port = 0; port < interfaces.size(); port++) {
            InterfaceConfig link = interfaces.get(port);
            if (link.name().equals(route.exit())
                    && !link.loopback()
                    && (!route.hasNextHop()
                            || link.address().isNeighbour(route.via().bits()))) {
                return OptionalInt.of(port);
            }
        }
        return OptionalInt.empty();
    }

    /** The port whose subnet holds the neighbour; of several, the most specific. */
    public OptionalInt portTowards(Ipv4Address neighbour) {
        int best = -1;
        for (int port = 0; port < interfaces.size(); port++) {
            InterfaceAddress address = interfaces.get(port).address();
            if (!interfaces.get(port).loopback()
                    && address.isNeighbour(neighbour.bits())
                    && (best < 0
                            || address.length() > interfaces.get(best).address().length())) {
                best = port;
            }
        }
        return best < 0 ? OptionalInt.empty() : OptionalInt.of(best);
    }

    /** @deprecated use {@link Rip#infinity(RouterConfig)} */
    @Deprecated
    public int infinity() {
        return Rip.infinity(this);
    }

    /** @deprecated use {@link Rip#options} */
    @Deprecated
    public RouterOptions options() {
        return RouterOptions.of(protocols);
    }

    /** @deprecated use {@link #withProtocols} */
    @Deprecated
    public RouterConfig withOptions(RouterOptions changed) {
        return withProtocols(changed.addTo(protocols));
    }

    /** @deprecated use {@link Redistribution#ownRoute} */
    @Deprecated
    public @Nullable OwnRoute ownRoute(Prefix prefix, @Nullable Route inUse, int staticTag) {
        return Redistribution.ownRoute(this, prefix, inUse, staticTag);
    }
}
