package hoplab.router.table;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.net.PrefixMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A usable route.
 *
 * @param nextHop null for a connected network
 * @param port the outgoing interface's place in the router's list
 */
public record Route(Prefix prefix, int metric, @Nullable Ipv4Address nextHop, int port, RouteSource source)
        implements PrefixMap.Keyed {
    boolean hasPathOf(Route other) {
        return metric == other.metric
                && port == other.port
                && source == other.source
                && Objects.equals(nextHop, other.nextHop);
    }
}
