package hoplab.router.bgp;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.MappedList;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.protocol.Protocols;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * BGP's settings for a whole router. The lists are kept sorted, so that equal settings are equal records.
 *
 * @param routerId null where it follows from the addresses
 * @param clusterId null where it is the router id
 * @param importCheck whether a network is originated only while another source has a route to it
 * @param requiresPolicy RFC 8212: whether an external peering with no policy takes and gives nothing
 */
public record BgpOptions(
        long as,
        @Nullable Ipv4Address routerId,
        @Nullable Ipv4Address clusterId,
        List<Network> networks,
        List<Aggregate> aggregates,
        List<Source> sources,
        List<NeighbourSettings> neighbours,
        boolean importCheck,
        boolean requiresPolicy,
        long localPreference,
        boolean alwaysCompareMed,
        Multipath multipath) {
    public static final long USUAL_LOCAL_PREFERENCE = 100;

    /** A prefix that the router originates. */
    public record Network(Prefix prefix, @Nullable PolicyMap map) {}

    /** A prefix that is originated while a longer one inside it has a best path (9.2.2.2). */
    public record Aggregate(Prefix prefix, boolean summaryOnly, boolean asSet) {
        public boolean holds(Prefix other) {
            return prefix.length() < other.length() && prefix.covers(other);
        }
    }

    /**
     * Routes that are redistributed into BGP.
     *
     * @param name connected, static or a protocol's name
     * @param med null for the route's own metric
     */
    public record Source(
            String name, @Nullable Integer med, @Nullable PolicyMap map) {}

    /** How many equal paths are used. Unless they may come from {@code anyAs}, they must come from the same one. */
    public record Multipath(int external, int internal, boolean anyAs) {
        public static final int MOST = 256;
        public static final Multipath OFF = new Multipath(1, 1, false);
        public static final Multipath SAME_AS = new Multipath(MOST, MOST, false);
        public static final Multipath ON = new Multipath(MOST, MOST, true);
    }

    /** Settings that are being changed. */
    public static final class Draft {
        public long as;
        public @Nullable Ipv4Address routerId;
        public @Nullable Ipv4Address clusterId;
        public List<Network> networks;
        public List<Aggregate> aggregates;
        public List<Source> sources;
        public List<NeighbourSettings> neighbours;
        public boolean importCheck;
        public boolean requiresPolicy;
        public long localPreference;
        public boolean alwaysCompareMed;
        public Multipath multipath;

        private Draft(BgpOptions old) {
            as = old.as;
            routerId = old.routerId;
            clusterId = old.clusterId;
            networks = old.networks;
            aggregates = old.aggregates;
            sources = old.sources;
            neighbours = old.neighbours;
            importCheck = old.importCheck;
            requiresPolicy = old.requiresPolicy;
            localPreference = old.localPreference;
            alwaysCompareMed = old.alwaysCompareMed;
            multipath = old.multipath;
        }
    }

    public BgpOptions {
        networks = sorted(networks, Network::prefix);
        aggregates = sorted(aggregates, Aggregate::prefix);
        sources = sorted(sources, Source::name);
        neighbours = sorted(neighbours, NeighbourSettings::address);
    }

    /** With the defaults of a lab file. */
    public static BgpOptions of(long as) {
        return new BgpOptions(
                as,
                null,
                null,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                false,
                false,
                USUAL_LOCAL_PREFERENCE,
                false,
                Multipath.OFF);
    }

    /** A copy with the changes that the editor makes to a draft. */
    public BgpOptions with(Consumer<Draft> editor) {
        Draft draft = new Draft(this);
        editor.accept(draft);
        return new BgpOptions(
                draft.as,
                draft.routerId,
                draft.clusterId,
                draft.networks,
                draft.aggregates,
                draft.sources,
                draft.neighbours,
                draft.importCheck,
                draft.requiresPolicy,
                draft.localPreference,
                draft.alwaysCompareMed,
                draft.multipath);
    }

    public boolean isExternal(NeighbourSettings neighbour) {
        return neighbour.remoteAs() != as;
    }

    public @Nullable NeighbourSettings neighbour(Ipv4Address address) {
        return find(neighbours, NeighbourSettings::address, address);
    }

    public @Nullable Network network(Prefix prefix) {
        return find(networks, Network::prefix, prefix);
    }

    public @Nullable Aggregate aggregate(Prefix prefix) {
        return find(aggregates, Aggregate::prefix, prefix);
    }

    /** By the source column of a table. */
    public @Nullable Source sourceOf(String label) {
        return sources.isEmpty()
                ? null
                : find(
                        sources,
                        Source::name,
                        Protocols.ofSource(label).map(ProtocolType::name).orElse(label));
    }

    private static <T, K extends Comparable<K>> List<T> sorted(List<T> items, Function<T, K> key) {
        return items.size() < 2
                ? List.copyOf(items)
                : items.stream().sorted(Comparator.comparing(key)).toList();
    }

    private static <T, K extends Comparable<K>> @Nullable T find(List<T> sorted, Function<T, K> key, K wanted) {
        int at = Collections.binarySearch(new MappedList<>(sorted, key), wanted);
        return at < 0 ? null : sorted.get(at);
    }
}
