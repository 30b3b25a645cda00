package hoplab.router;

import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import java.util.List;
import java.util.OptionalInt;

/** All that a router is told. An interface's place in the list is its port number. */
public record RouterConfig(List<InterfaceConfig> interfaces, List<StaticRoute> staticRoutes, int infinity) {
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
