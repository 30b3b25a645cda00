package hoplab.router.bgp;

import hoplab.router.net.AsPath;
import hoplab.router.net.Ipv4Address;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A route's attributes (5). A number that is missing is {@link #NONE}.
 *
 * @param nextHop 0.0.0.0 in a route of our own that has none
 * @param originator RFC 4456 8: the router that brought the route into the AS, once it has been reflected
 * @param onlyToCustomer RFC 9234 5: the AS from which on it may go only to customers
 * @param unknown the optional transitive attributes that we only pass on
 */
public record PathAttributes(
        RouteOrigin origin,
        AsPath asPath,
        Ipv4Address nextHop,
        long med,
        long localPreference,
        List<Integer> communities,
        @Nullable Ipv4Address originator,
        List<Ipv4Address> clusters,
        boolean atomicAggregate,
        @Nullable Aggregator aggregator,
        long onlyToCustomer,
        List<Unknown> unknown) {
    public static final long NONE = -1;
    public static final PathAttributes OWN = new PathAttributes(
            RouteOrigin.IGP,
            AsPath.EMPTY,
            Ipv4Address.UNSPECIFIED,
            NONE,
            NONE,
            List.of(),
            null,
            List.of(),
            false,
            null,
            NONE,
            List.of());

    /** The router that has made an aggregate. */
    public record Aggregator(long as, Ipv4Address routerId) {}

    /** Its value is in hexadecimal. */
    public record Unknown(int type, String value) {}

    /** Attributes that are being changed. */
    public static final class Draft {
        public RouteOrigin origin;
        public AsPath asPath;
        public Ipv4Address nextHop;
        public long med;
        public long localPreference;
        public List<Integer> communities;
        public @Nullable Ipv4Address originator;
        public List<Ipv4Address> clusters;
        public boolean atomicAggregate;
        public @Nullable Aggregator aggregator;
        public long onlyToCustomer;
        public List<Unknown> unknown;

        private Draft(PathAttributes old) {
            origin = old.origin;
            asPath = old.asPath;
            nextHop = old.nextHop;
            med = old.med;
            localPreference = old.localPreference;
            communities = old.communities;
            originator = old.originator;
            clusters = old.clusters;
            atomicAggregate = old.atomicAggregate;
            aggregator = old.aggregator;
            onlyToCustomer = old.onlyToCustomer;
            unknown = old.unknown;
        }

        public PathAttributes build() {
            return new PathAttributes(
                    origin,
                    asPath,
                    nextHop,
                    med,
                    localPreference,
                    communities,
                    originator,
                    clusters,
                    atomicAggregate,
                    aggregator,
                    onlyToCustomer,
                    unknown);
        }
    }

    public Draft draft() {
        return new Draft(this);
    }

    // Written out, since the JVM takes tens of milliseconds to link a record's own.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PathAttributes that
                && asPath.equals(that.asPath)
                && nextHop.equals(that.nextHop)
                && origin == that.origin
                && med == that.med
                && localPreference == that.localPreference
                && communities.equals(that.communities)
                && Objects.equals(originator, that.originator)
                && clusters.equals(that.clusters)
                && atomicAggregate == that.atomicAggregate
                && Objects.equals(aggregator, that.aggregator)
                && onlyToCustomer == that.onlyToCustomer
                && unknown.equals(that.unknown);
    }

    @Override
    public int hashCode() {
        return 31 * (31 * (31 * asPath.hashCode() + nextHop.bits()) + communities.hashCode()) + Long.hashCode(med);
    }
}
