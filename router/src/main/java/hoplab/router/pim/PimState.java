package hoplab.router.pim;

import hoplab.router.ProtocolState;
import hoplab.router.igmp.IgmpState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot of multicast routing in one router.
 *
 * @param interfaces those that are up
 * @param routes sorted by group, with (*,G) before its sources
 * @param messages how many of each kind were sent and received, by names such as "hellos in"
 * @param pending what the router is still waiting to do, if anything
 */
public record PimState(
        List<Link> interfaces,
        List<Entry> routes,
        List<Flow> flows,
        Map<String, Long> messages,
        @Nullable String pending)
        implements ProtocolState {
    /** The most (*,G) and (S,G) entries that a router holds, and the most flows that it counts. */
    public static final int MAX_ENTRIES = 4_096;

    /** For each interface. */
    public static final int MAX_NEIGHBOURS = 256;

    /** One interface. Its mode is null where it runs IGMP alone. */
    public record Link(
            String name,
            Ipv4Address address,
            Prefix subnet,
            @Nullable PimMode mode,
            Ipv4Address dr,
            List<Peer> neighbours,
            @Nullable IgmpState igmp) {
        /** Whether this router is the one that joins for the members here, and registers the sources. */
        public boolean actsAsDr() {
            return mode == PimMode.SPARSE && dr.equals(address);
        }

        public List<IgmpState.Group> groups() {
            return igmp == null ? List.of() : igmp.groups();
        }
    }

    /** A neighbour. Its priority is null if it sends none. */
    public record Peer(Ipv4Address address, @Nullable Long priority, long ageMillis, long expiresMillis) {}

    /**
     * A multicast route.
     *
     * @param source null for (*,G)
     * @param incoming null at the root of the shared tree, and with no route to the root
     * @param upstream the neighbour that is asked for the packets, if there is one
     */
    public record Entry(
            @Nullable Ipv4Address source,
            Ipv4Address group,
            PimMode mode,
            @Nullable Ipv4Address rp,
            @Nullable String incoming,
            @Nullable Ipv4Address upstream,
            List<Flag> flags,
            List<Branch> branches,
            long ageMillis) {
        public boolean has(Flag flag) {
            return flags.contains(flag);
        }
    }

    /** What a route has done towards its root. */
    public enum Flag {
        /** The source is on the incoming link. */
        CONNECTED,
        JOINED,
        /** Packets arrive on the source's own tree. */
        SPT,
        /** The source is pruned off the shared tree. */
        RPT_PRUNED,
        REGISTERING,
        REGISTER_STOPPED,
        PRUNED,
        GRAFTING
    }

    /**
     * An interface that a route forwards on, or would forward on.
     *
     * @param expiresMillis when the Join, the Prune or the Assert ends, or 0
     * @param winner the router that forwards instead
     */
    public record Branch(
            String name,
            Reason reason,
            long expiresMillis,
            @Nullable Ipv4Address winner) {}

    /** Why packets leave by an interface, or do not. */
    public enum Reason {
        MEMBER,
        JOIN,
        SHARED_TREE,
        FLOOD,
        PRUNED,
        LOST_ASSERT;

        public boolean forwards() {
            return this != PRUNED && this != LOST_ASSERT;
        }
    }

    /**
     * The packets of one source for one group.
     *
     * @param received by interface, with those that were dropped
     * @param registered how many went to the rendezvous point inside Registers
     * @param drops by the labels of their causes
     * @param lastDrop the cause, if the last packet was dropped
     */
    public record Flow(
            Ipv4Address source,
            Ipv4Address group,
            Map<String, Long> received,
            Map<String, Long> sent,
            long registered,
            Map<String, Long> drops,
            @Nullable String lastDrop,
            long idleMillis) {}

    public Optional<Link> link(String name) {
        return interfaces.stream().filter(link -> link.name.equals(name)).findFirst();
    }

    /** With a null source, the (*,G) entry. */
    public Optional<Entry> route(@Nullable Ipv4Address source, Ipv4Address group) {
        return routes.stream()
                .filter(entry -> entry.group.equals(group) && Objects.equals(entry.source, source))
                .findFirst();
    }

    public Optional<Flow> flow(Ipv4Address source, Ipv4Address group) {
        return flows.stream()
                .filter(flow -> flow.group.equals(group) && flow.source.equals(source))
                .findFirst();
    }

    /** As in "(10.0.0.1, 239.1.1.1)" and "(*, 239.1.1.1)". */
    public static String title(@Nullable Ipv4Address source, Ipv4Address group) {
        return "(" + (source == null ? "*" : source) + ", " + group + ")";
    }

    @Override
    public PimState detached(boolean withDatabase) {
        return withDatabase ? this : new PimState(interfaces, List.of(), List.of(), messages, pending);
    }
}
