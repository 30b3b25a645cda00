package hoplab.router.ospf;

import hoplab.router.net.Ipv4Address;
import hoplab.router.policy.RouteMap;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.protocol.Protocols;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * OSPF's settings for a whole router. The lists are kept sorted, so that equal settings are equal records.
 *
 * @param routerId null where it follows from the addresses
 * @param areas only those that are not plain normal areas
 * @param rfc1583 whether the cheapest path to an AS boundary router wins, whatever its area (16.4.1)
 */
public record OspfOptions(
        @Nullable Ipv4Address routerId,
        List<AreaOptions> areas,
        List<VirtualLink> virtualLinks,
        List<Source> sources,
        @Nullable DefaultRoute defaultRoute,
        boolean rfc1583) {
    public static final OspfOptions DEFAULTS = new OspfOptions(null, List.of(), List.of(), List.of(), null, false);

    /** A link of the backbone to the router with that id, across a transit area (15). */
    public record VirtualLink(int transitArea, Ipv4Address peer, OspfSettings settings) {}

    /**
     * Routes that are redistributed into OSPF.
     *
     * @param name connected, static or a protocol's name
     * @param type that of the metric: 1 or 2
     */
    public record Source(
            String name, int metric, int type, @Nullable RouteMap map) {
        public static final int USUAL_METRIC = 20;

        /** The type for the routes of a clause that has these other lines. */
        public int typeUnder(List<String> lines) {
            return lines.contains("set metric-type type-1") ? 1 : lines.contains("set metric-type type-2") ? 2 : type;
        }
    }

    /** Unless it is {@code always} advertised, the router must have a default route from another source. */
    public record DefaultRoute(boolean always, int metric, int type) {
        /** FRR's. */
        public static int usualMetric(boolean always) {
            return always ? 1 : 10;
        }
    }

    public OspfOptions {
        areas = areas.stream()
                .filter(area -> !area.equals(AreaOptions.normal(area.id())))
                .sorted(Comparator.comparingInt(AreaOptions::id))
                .toList();
        virtualLinks = virtualLinks.stream()
                .sorted(Comparator.comparingInt(VirtualLink::transitArea).thenComparing(VirtualLink::peer))
                .toList();
        sources = sources.stream().sorted(Comparator.comparing(Source::name)).toList();
    }

    public AreaOptions area(int id) {
        for (AreaOptions area : areas) {
            if (area.id() == id) {
                return area;
            }
        }
        return AreaOptions.normal(id);
    }

    public Optional<Source> source(String name) {
        return sources.stream().filter(source -> source.name.equals(name)).findFirst();
    }

    /** The same by the source column of a table. */
    public Optional<Source> sourceOf(String label) {
        return source(Protocols.ofSource(label).map(ProtocolType::name).orElse(label));
    }

    /** Whether it brings in routes from outside OSPF. */
    public boolean redistributes() {
        return !sources.isEmpty() || defaultRoute != null;
    }

    public OspfOptions withRouterId(@Nullable Ipv4Address id) {
        return new OspfOptions(id, areas, virtualLinks, sources, defaultRoute, rfc1583);
    }

    public OspfOptions withSources(List<Source> other) {
        return new OspfOptions(routerId, areas, virtualLinks, other, defaultRoute, rfc1583);
    }

    boolean isDefault() {
        return routerId == null && areas.isEmpty() && virtualLinks.isEmpty() && !redistributes() && !rfc1583;
    }
}
