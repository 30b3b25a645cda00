package hoplab.router.ospf;

import hoplab.router.ProtocolState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.MappedList;
import hoplab.router.net.Prefix;
import hoplab.router.table.Route;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot of OSPF in one router. Its components are its JSON.
 *
 * @param pending what it has yet to do, as in "has routes to calculate", if anything
 * @param unchangedMillis since a neighbour or the content of an LSA last changed
 * @param conflicts how often of late another router has outbid its LSAs at once
 * @param database empty where it was not asked for, as {@code routes} is
 * @param routes sorted by prefix
 */
public record OspfState(
        Ipv4Address routerId,
        boolean borderRouter,
        @Nullable String pending,
        long unchangedMillis,
        int conflicts,
        List<Interface> interfaces,
        List<Entry> database,
        List<Path> routes,
        List<BorderRouter> borderRouters,
        Counters counters)
        implements ProtocolState {
    /** The most LSAs that a router takes from others, in all its areas together. */
    public static final int MAX_LSAS = 100_000;

    public static final int MAX_DATABASE_BYTES = 16 << 20;

    /** For each interface. */
    public static final int MAX_NEIGHBOURS = 256;

    /**
     * An interface, or one end of a virtual link. Its DR and BDR are addresses, and 0.0.0.0 where there is none.
     *
     * @param virtualPeer the router id at the far end of a virtual link, and {@code transitArea} the area that it crosses
     */
    public record Interface(
            String name,
            int area,
            InterfaceState state,
            int cost,
            Ipv4Address dr,
            Ipv4Address bdr,
            @Nullable Ipv4Address virtualPeer,
            int transitArea,
            List<Peer> neighbours,
            List<Rejected> rejected) {
        public Optional<Peer> neighbourAt(Ipv4Address address) {
            return neighbours.stream()
                    .filter(each -> each.address.equals(address))
                    .findFirst();
        }
    }

    /**
     * A neighbour.
     *
     * @param role DR, BACKUP or DR_OTHER as its Hellos claim; POINT_TO_POINT where there is no election
     * @param deadMillis the time that is left until it is given up
     * @param refusedMtu the MTU for which its database descriptions are dropped, or 0
     */
    public record Peer(
            Ipv4Address routerId,
            Ipv4Address address,
            NeighbourState state,
            int priority,
            InterfaceState role,
            long deadMillis,
            int unacknowledged,
            int requested,
            int refusedMtu) {}

    /** A router whose Hellos are dropped, and the label of the cause. */
    public record Rejected(Ipv4Address address, Ipv4Address routerId, String cause) {}

    /**
     * An LSA. Of FRR and BIRD, only the headers are known.
     *
     * @param area null for an AS-external-LSA
     */
    public record Entry(@Nullable Integer area, String base64) {
        public static Entry of(@Nullable Integer area, Lsa lsa, long nowMillis) {
            ByteBuffer bytes = ByteBuffer.allocate(lsa.length());
            lsa.write(bytes, lsa.age(nowMillis), true);
            return new Entry(area, Base64.getEncoder().encodeToString(bytes.array()));
        }

        /** Its age is that at the time 0. */
        public Lsa lsa() {
            return Lsa.read(ByteBuffer.wrap(Base64.getDecoder().decode(base64)), 0, true, 0);
        }
    }

    /**
     * A route.
     *
     * @param cost for a type 2 route, only that inside the autonomous system
     * @param hops with the address 0.0.0.0 for one of the router's own networks, and empty for a range's discard route
     * @param origin the LSA that gives it; null for a discard route
     */
    public record Path(
            Prefix prefix,
            PathType type,
            int area,
            int cost,
            int metric,
            List<Route.Path> hops,
            @Nullable Entry origin) {
        public boolean isDirect() {
            return hops.stream().anyMatch(hop -> hop.nextHop().bits() == 0);
        }
    }

    /** A path to an area border router, an AS boundary router, or one that is both. */
    public record BorderRouter(
            Ipv4Address routerId,
            int area,
            boolean interArea,
            int cost,
            boolean abr,
            boolean asbr,
            List<Route.Path> hops) {}

    /** The packets are counted by their five types. */
    public record Counters(List<Long> received, List<Long> sent, long retransmittedLsas, long calculations) {
        public static final Counters NONE = new Counters(Collections.nCopies(5, 0L), Collections.nCopies(5, 0L), 0, 0);
    }

    public Optional<Interface> interfaceNamed(String name) {
        return interfaces.stream().filter(each -> each.name.equals(name)).findFirst();
    }

    public Optional<Path> route(Prefix prefix) {
        int at = Collections.binarySearch(new MappedList<>(routes, Path::prefix), prefix);
        return at < 0 ? Optional.empty() : Optional.of(routes.get(at));
    }

    @Override
    public OspfState detached(boolean withDatabase) {
        return new OspfState(
                routerId,
                borderRouter,
                pending,
                unchangedMillis,
                conflicts,
                interfaces,
                withDatabase ? List.copyOf(database) : List.of(),
                withDatabase ? List.copyOf(routes) : List.of(),
                withDatabase ? List.copyOf(borderRouters) : List.of(),
                counters);
    }
}
