package hoplab.router.rip;

import hoplab.Internal;
import hoplab.router.ProtocolState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot of one router's RIP process.
 *
 * @param routes sorted by prefix, dying ones included
 * @param unchangedMillis how long ago a route last changed
 */
public record RipState(
        int infinity,
        boolean updatePending,
        List<Entry> routes,
        Messages messages,
        boolean ecmp,
        long uptimeMillis,
        long unchangedMillis,
        List<Neighbour> neighbours)
        implements ProtocolState {

    public RipState(int infinity, boolean updatePending, List<Entry> routes, Messages messages) {
        this(infinity, updatePending, routes, messages, false, 0, 0, List.of());
    }

    @Internal
    @Override
    public RipState detached(boolean withDatabase) {
        return withRoutes(withDatabase ? List.copyOf(routes) : List.of());
    }

    public RipState withRoutes(List<Entry> others) {
        return new RipState(infinity, updatePending, others, messages, ecmp, uptimeMillis, unchangedMillis, neighbours);
    }

    /**
     * One route of the database.
     *
     * @param port may be {@link OwnRoute#NO_PORT}
     * @param learnedFrom null for the router's own routes
     * @param timerMillis the time left to its timeout or, at infinity, to its deletion
     * @param holdDownMillis the time left in which worse offers are ignored
     */
    public record Entry(
            Prefix prefix,
            int metric,
            int port,
            @Nullable Ipv4Address learnedFrom,
            @Nullable Ipv4Address nextHop,
            int tag,
            long timerMillis,
            Origin origin,
            long holdDownMillis,
            List<Path> equalPaths)
            implements HeldRoute {
        public static final long NO_TIMER = -1;

        public Entry(
                Prefix prefix,
                int metric,
                int port,
                @Nullable Ipv4Address learnedFrom,
                @Nullable Ipv4Address nextHop,
                int tag,
                long timerMillis) {
            this(
                    prefix,
                    metric,
                    port,
                    learnedFrom,
                    nextHop,
                    tag,
                    timerMillis,
                    learnedFrom == null ? Origin.CONNECTED : Origin.LEARNED,
                    0,
                    List.of());
        }

        static Entry of(RipRoute route, RouteLifetimes.@Nullable HoldDown hold, long nowMillis) {
            List<Path> others = route.equalPaths.isEmpty()
                    ? List.of()
                    : route.equalPaths.stream()
                            .map(path -> new Path(
                                    path.port(),
                                    new Ipv4Address(path.learnedFrom()),
                                    new Ipv4Address(path.nextHop()),
                                    Math.max(0, path.deadlineMillis() - nowMillis)))
                            .toList();
            return new Entry(
                    route.prefix(),
                    route.metric,
                    route.port,
                    route.learnedFrom == RipRoute.SELF ? null : new Ipv4Address(route.learnedFrom),
                    route.nextHop == RipRoute.SELF ? null : new Ipv4Address(route.nextHop),
                    route.tag,
                    route.deadlineMillis == RipInterface.NEVER
                            ? NO_TIMER
                            : Math.max(0, route.deadlineMillis - nowMillis),
                    route.origin,
                    hold == null ? 0 : hold.untilMillis() - nowMillis,
                    others);
        }

        /** The main path and the equal ones; empty for the router's own routes. */
        public List<Path> paths() {
            if (learnedFrom == null || nextHop == null) {
                return List.of();
            }
            Path main = new Path(port, learnedFrom, nextHop, timerMillis);
            return equalPaths.isEmpty()
                    ? List.of(main)
                    : Stream.concat(Stream.of(main), equalPaths.stream()).toList();
        }

        @Override
        public boolean leavesBy(int other) {
            return port == other
                    || (!equalPaths.isEmpty() && equalPaths.stream().anyMatch(path -> path.port == other));
        }

        @Override
        public int nextHopBits() {
            return nextHop == null ? 0 : nextHop.bits();
        }
    }

    /** One neighbour's way to a prefix. */
    public record Path(int port, Ipv4Address learnedFrom, Ipv4Address nextHop, long timerMillis) {}

    /**
     * A router that has spoken on a link.
     *
     * @param fault the label of the reason why its latest response was dropped, if it was
     */
    public record Neighbour(
            int port,
            Ipv4Address address,
            int version,
            long ageMillis,
            long accepted,
            long rejected,
            @Nullable String fault) {
        static List<Neighbour> of(List<RipInterface> links, long nowMillis) {
            List<Neighbour> all = new ArrayList<>();
            for (RipInterface link : links) {
                link.neighbours.forEach((address, each) -> all.add(new Neighbour(
                        link.port.index(),
                        new Ipv4Address(address),
                        each.version,
                        nowMillis - each.heardMillis,
                        each.accepted,
                        each.rejected,
                        each.fault == null ? null : each.fault.label())));
            }
            return all;
        }
    }

    /** Counts of the messages that were accepted and sent. */
    public record Messages(long requestsIn, long responsesIn, long requestsOut, long responsesOut) {}

    /** A router learns no further route while it holds this many. */
    @Internal
    public static final int MAX_ROUTES = 100_000;
}
