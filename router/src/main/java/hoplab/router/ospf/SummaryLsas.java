package hoplab.router.ospf;

import hoplab.router.net.Prefix;
import hoplab.router.net.PrefixMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * What a border router tells each area of the others (12.4.3).
 *
 * @param networks the routes, sorted
 */
record SummaryLsas(OspfProcess process, InternalRoutes routes, List<OspfRoute> networks) {
    void originate() {
        for (Area area : process.areas.values()) {
            boolean sends = routes.isBorderRouter && area.isAttached();
            process.originator.want(
                    area.database, Lsa.SUMMARY, sends ? LinkStateIds.assign(networksFor(area), process) : Map.of());
            process.originator.want(
                    area.database,
                    Lsa.ASBR_SUMMARY,
                    sends && area.options.isNormal() ? boundaryRoutersFor(area) : Map.of());
        }
    }

    private Map<Prefix, Originator.Content> networksFor(Area area) {
        Map<Prefix, Originator.Content> summaries = new TreeMap<>();
        if (area.options.summaries()) {
            for (OspfRoute route : networks) {
                boolean inRange = route.type == PathType.INTRA_AREA
                        && usesRanges(route.area, area)
                        && AreaOptions.rangeOf(process.options.area(route.area).ranges(), route.prefix()) != null;
                if (!inRange && !route.type.isExternal() && !route.discards() && suits(route, area)) {
                    summaries.put(route.prefix(), content(area, route.prefix().length(), route.cost));
                }
            }
            routes.activeRanges.forEach((source, ranges) -> ranges.forEach((range, cost) -> {
                if (range.advertise() && source != area.id && usesRanges(source, area)) {
                    summaries.put(
                            range.prefix(),
                            content(area, range.prefix().length(), Objects.requireNonNullElse(range.cost(), cost)));
                }
            }));
        }
        // 12.4.3.1. An NSSA gets it too, as from FRR.
        if (!area.options.isNormal()) {
            summaries.put(Prefix.DEFAULT, content(area, 0, area.options.defaultCost()));
        }
        return summaries;
    }

    private Map<Integer, Originator.Content> boundaryRoutersFor(Area area) {
        Map<Integer, Originator.Content> summaries = new TreeMap<>();
        for (PrefixMap<OspfRoute> paths : routes.boundaryRouters.values()) {
            for (OspfRoute path : paths.sorted()) {
                int id = path.prefix().network();
                if (path.equals(routes.boundaryRouter(id)) && suits(path, area)) {
                    summaries.put(id, content(area, 0, path.cost));
                }
            }
        }
        return summaries;
    }

    /** The backbone's networks are never summed up towards a transit area. */
    private boolean usesRanges(int source, Area target) {
        return source != Ospf.BACKBONE || !process.tree(target).isTransit();
    }

    /** No route goes into its own area or that of its next hops. Only one from the backbone is passed on a second time. */
    private boolean suits(OspfRoute route, Area area) {
        if (route.area == area.id
                || route.cost >= Ospf.UNREACHABLE
                || (route.type == PathType.INTER_AREA && !routes.hasBackbone)) {
            return false;
        }
        for (OspfInterface link : area.interfaces()) {
            for (int at = 0; link.virtual == null && at < route.hops.size(); at++) {
                if (route.hops.get(at).port() == link.port.index()) {
                    return false;
                }
            }
        }
        return true;
    }

    private static Originator.Content content(Area area, int length, int cost) {
        return new Originator.Content(area.optionBits(), LsaBody.summary(length, Math.min(cost, Ospf.UNREACHABLE)));
    }
}
