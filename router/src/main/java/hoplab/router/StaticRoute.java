package hoplab.router;

import hoplab.Internal;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.table.RouteType;
import org.jspecify.annotations.Nullable;

/**
 * A configured route. It is usable while the interface that leads to {@code via} is up.
 *
 * @param via 0.0.0.0 for a route that discards packets, or that names only its interface
 * @param tag what a protocol passes on with it, where it is redistributed
 * @param exit the interface that it must leave by, if it names one
 * @param rejects whether a discard route tells the sender
 */
public record StaticRoute(
        Prefix prefix,
        Ipv4Address via,
        int metric,
        int tag,
        @Internal int distance,
        @Internal @Nullable String exit,
        @Internal boolean rejects) {
    public static final int MAX_METRIC = 255;

    /** A route with this distance is never used. */
    @Internal
    public static final int MAX_DISTANCE = 255;

    /** A route with this distance is used only where no other source has one. */
    @Internal
    public static final int LAST_RESORT = MAX_DISTANCE - 1;

    public StaticRoute(Prefix prefix, Ipv4Address via, int metric, int tag) {
        this(prefix, via, metric, tag, RouteType.STATIC.distance(), null, false);
    }

    public StaticRoute(Prefix prefix, Ipv4Address via, int metric) {
        this(prefix, via, metric, 0);
    }

    @Internal
    public boolean hasNextHop() {
        return via.bits() != 0;
    }

    @Internal
    public boolean discards() {
        return !hasNextHop() && exit == null;
    }

    /** Of the usable routes to one prefix, those with the lowest rank are used. */
    @Internal
    public int rank() {
        return distance * (MAX_METRIC + 1) + metric;
    }

    @Internal
    public RouteType type() {
        return distance == RouteType.STATIC.distance()
                ? RouteType.STATIC
                : new RouteType(RouteType.STATIC.label(), distance);
    }
}
