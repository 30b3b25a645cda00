package hoplab.router;

import static java.util.Objects.requireNonNullElse;

import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Origin;
import hoplab.router.rip.OwnRoute;
import hoplab.router.rip.RipSettings;
import hoplab.router.table.Route;
import hoplab.router.table.RouteSource;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** All that a router is told. An interface's place in the list is its port number. */
public record RouterConfig(
        List<InterfaceConfig> interfaces, List<StaticRoute> staticRoutes, int infinity, RouterOptions options) {
    public RouterConfig {
        // A stored plan may lack them.
        options = requireNonNullElse(options, RouterOptions.DEFAULTS);
    }

    public RouterConfig(List<InterfaceConfig> interfaces, List<StaticRoute> staticRoutes, int infinity) {
        this(interfaces, staticRoutes, infinity, RouterOptions.DEFAULTS);
    }

    public RouterConfig withInterface(InterfaceConfig changed) {
        List<InterfaceConfig> all = new ArrayList<>(interfaces);
        all.set(portNamed(changed.name()), changed);
        return new RouterConfig(all, staticRoutes, infinity, options);
    }

    public RouterConfig withStaticRoutes(List<StaticRoute> routes) {
        return new RouterConfig(interfaces, routes, infinity, options);
    }

    public RouterConfig withOptions(RouterOptions changed) {
        return new RouterConfig(interfaces, staticRoutes, infinity, changed);
    }

    /** What the router brings into RIP for a prefix, given the connected or static route in use for it, if any. */
    public @Nullable OwnRoute ownRoute(Prefix prefix, @Nullable Route inUse, int staticTag) {
        if (prefix.length() == 0 && options.defaultMetric() > 0) {
            return new OwnRoute(Origin.DEFAULT, options.defaultMetric(), OwnRoute.NO_PORT, null, 0);
        }
        if (inUse == null || inUse.metric() >= infinity) {
            return null;
        }
        boolean direct = inUse.source() == RouteSource.CONNECTED;
        RipSettings rip = interfaces.get(inUse.port()).rip();
        if (direct && rip != null) {
            return new OwnRoute(Origin.CONNECTED, inUse.metric(), inUse.port(), null, rip.tag());
        }
        return (direct ? options.redistributeConnected() : options.redistributeStatic())
                ? new OwnRoute(
                        Origin.REDISTRIBUTED, inUse.metric(), inUse.port(), inUse.nextHop(), direct ? 0 : staticTag)
                : null;
    }

    public int portNamed(String name) {
        for (int port = 0; port < interfaces.size(); port++) {
            if (interfaces.get(port).name().equals(name)) {
                return port;
            }
        }
        throw new IllegalArgumentException("there is no interface " + name);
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
}
