package hoplab.router.table;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Lists;
import hoplab.router.net.Prefix;
import hoplab.router.net.PrefixMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A usable route.
 *
 * @param nextHop null for a connected network
 * @param port the outgoing interface's place in the router's list
 * @param equalPaths further ways with the same metric, which share the traffic
 */
public record Route(
        Prefix prefix, int metric, @Nullable Ipv4Address nextHop, int port, RouteSource source, List<Path> equalPaths)
        implements PrefixMap.Keyed {
    /** A next hop and the port that leads to it. */
    public record Path(Ipv4Address nextHop, int port) {}

    public Route {
        equalPaths = Lists.orEmpty(equalPaths);
    }

    public Route(Prefix prefix, int metric, @Nullable Ipv4Address nextHop, int port, RouteSource source) {
        this(prefix, metric, nextHop, port, source, List.of());
    }

    /** A route over all of the paths, in the order in which tables list them. */
    public static Route over(Collection<Path> paths, Prefix prefix, int metric, RouteSource source) {
        List<Path> sorted = paths.stream()
                .distinct()
                .sorted(Comparator.comparing(path -> path.nextHop.toString()))
                .toList();
        Path first = sorted.getFirst();
        return new Route(prefix, metric, first.nextHop, first.port, source, sorted.subList(1, sorted.size()));
    }

    /** Empty for a connected network. */
    public List<Path> paths() {
        List<Path> paths = new ArrayList<>(equalPaths);
        if (nextHop != null) {
            paths.addFirst(new Path(nextHop, port));
        }
        return paths;
    }

    boolean hasPathOf(Route other) {
        return metric == other.metric
                && port == other.port
                && source == other.source
                && Objects.equals(nextHop, other.nextHop)
                && equalPaths.equals(other.equalPaths);
    }
}
