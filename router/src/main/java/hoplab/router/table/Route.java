package hoplab.router.table;

import hoplab.Internal;
import hoplab.router.net.AsPath;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.net.PrefixMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A usable route.
 *
 * @param nextHop null for a connected network
 * @param port the outgoing interface's place in the router's list
 * @param equalPaths further ways with the same metric, which share the traffic
 * @param tag what a protocol passes on with it, where it is redistributed
 * @param asPath null unless its protocol works between autonomous systems
 */
public record Route(
        Prefix prefix,
        int metric,
        @Nullable Ipv4Address nextHop,
        int port,
        @Internal RouteType type,
        List<Path> equalPaths,
        @Internal int tag,
        @Internal @Nullable AsPath asPath)
        implements PrefixMap.Keyed {
    /** The port of a route that discards packets. Its next hop is 0.0.0.0. */
    @Internal
    public static final int DISCARD = -1;

    /** As {@link #DISCARD}, but the sender is told. */
    @Internal
    public static final int REJECT = -2;

    /** A next hop and the port that leads to it. */
    public record Path(Ipv4Address nextHop, int port) {}

    @Internal
    public Route(
            Prefix prefix, int metric, @Nullable Ipv4Address nextHop, int port, RouteType type, List<Path> equalPaths) {
        this(prefix, metric, nextHop, port, type, equalPaths, 0);
    }

    @Internal
    public Route(
            Prefix prefix,
            int metric,
            @Nullable Ipv4Address nextHop,
            int port,
            RouteType type,
            List<Path> equalPaths,
            int tag) {
        this(prefix, metric, nextHop, port, type, equalPaths, tag, null);
    }

    @Internal
    public Route(Prefix prefix, int metric, @Nullable Ipv4Address nextHop, int port, RouteType type) {
        this(prefix, metric, nextHop, port, type, List.of());
    }

    /** @deprecated give a {@link RouteType} */
    @Deprecated
    public Route(
            Prefix prefix,
            int metric,
            @Nullable Ipv4Address nextHop,
            int port,
            RouteSource source,
            List<Path> equalPaths) {
        this(prefix, metric, nextHop, port, source.type(), equalPaths);
    }

    /** @deprecated give a {@link RouteType} */
    @Deprecated
    public Route(Prefix prefix, int metric, @Nullable Ipv4Address nextHop, int port, RouteSource source) {
        this(prefix, metric, nextHop, port, source.type());
    }

    /** @deprecated give a {@link RouteType} */
    @Deprecated
    public static Route over(Collection<Path> paths, Prefix prefix, int metric, RouteSource source) {
        return over(paths, prefix, metric, source.type());
    }

    /** A route over all of the paths, in the order in which tables list them. */
    @Internal
    public static Route over(Collection<Path> paths, Prefix prefix, int metric, RouteType type) {
        List<Path> sorted = paths.stream()
                .distinct()
                .sorted(Comparator.comparing(path -> path.nextHop.toString()))
                .toList();
        Path first = sorted.getFirst();
        return new Route(
                prefix, metric, first.nextHop, first.port, type, List.copyOf(sorted.subList(1, sorted.size())));
    }

    @Internal
    public Route withTag(int other) {
        return other == tag ? this : new Route(prefix, metric, nextHop, port, type, equalPaths, other, asPath);
    }

    /** The metric becomes the length of the path. */
    @Internal
    public Route withAsPath(AsPath path) {
        return new Route(prefix, path.length(), nextHop, port, type, equalPaths, tag, path);
    }

    @Internal
    public boolean discards() {
        return port < 0;
    }

    /** Empty for a connected network. */
    public List<Path> paths() {
        List<Path> paths = new ArrayList<>(equalPaths);
        if (nextHop != null) {
            paths.addFirst(new Path(nextHop, port));
        }
        return paths;
    }

    /** @deprecated it throws for the routes of any later protocol: use {@link #type} */
    @Deprecated
    public RouteSource source() {
        return RouteSource.valueOf(type.label().toUpperCase(Locale.ROOT));
    }

    boolean hasPathOf(Route other) {
        return metric == other.metric
                && port == other.port
                && type.is(other.type)
                && type.distance() == other.type.distance()
                && Objects.equals(nextHop, other.nextHop)
                && equalPaths.equals(other.equalPaths)
                && Objects.equals(asPath, other.asPath);
    }
}
