package hoplab.router.ospf;

import static java.util.Objects.requireNonNull;

import hoplab.router.net.Prefix;
import hoplab.router.net.PrefixMap;
import hoplab.router.ospf.LsaBody.RouterLink;
import hoplab.router.ospf.ShortestPathTree.Vertex;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The routes to networks and boundary routers inside the autonomous system (16.1 to 16.3). */
final class InternalRoutes {
    final PrefixMap<OspfRoute> networks = new PrefixMap<>();

    /** The paths to the AS boundary routers, by the areas that they lead through. */
    final Map<Integer, PrefixMap<OspfRoute>> boundaryRouters = new TreeMap<>(Integer::compareUnsigned);

    /** By area, the ranges that have a network, with the cost of the costliest. */
    final Map<Integer, Map<AreaOptions.Range, Integer>> activeRanges = new TreeMap<>();

    final boolean isBorderRouter;

    /** RFC 3509 2.1: an active backbone connection. */
    final boolean hasBackbone;

    private final OspfProcess process;
    private final Set<Prefix> ownRanges = new HashSet<>();

    /** Many routes have the same next hops, and so share one list. */
    private final Map<List<NextHop>, List<NextHop>> sharedHops = new HashMap<>();

    InternalRoutes(OspfProcess process) {
        this.process = process;
        isBorderRouter = process.isBorderRouter();
        Area backbone = process.areas.get(Ospf.BACKBONE);
        hasBackbone = backbone != null && backbone.interfaces().stream().anyMatch(OspfInterface::hasFullNeighbour);
        process.areas.values().forEach(this::addIntraArea);
        if (isBorderRouter) {
            findActiveRanges();
        }
        for (Area area : process.areas.values()) {
            // RFC 3509 2.2: without the backbone, a router reads the summaries of all its areas.
            if (area.isBackbone() || !hasBackbone) {
                addInterArea(area, false);
            }
        }
        for (Area area : process.areas.values()) {
            if (hasBackbone && !area.isBackbone() && process.tree(area).isTransit()) {
                addInterArea(area, true);
            }
        }
        if (backbone != null && backbone.interfaces().stream().anyMatch(link -> link.virtual != null)) {
            resolveVirtualHops();
        }
        activeRanges.forEach((area, ranges) -> ranges.forEach((range, cost) -> {
            // 11.1: packets for the unused part of a range must not follow a shorter prefix back out.
            if (range.advertise() && networks.get(range.prefix()) == null) {
                networks.put(new OspfRoute(
                        range.prefix(),
                        PathType.INTER_AREA,
                        area,
                        Objects.requireNonNullElse(range.cost(), cost),
                        List.of(),
                        null));
            }
        }));
    }

    /** 16.4 step 3: the best path to a boundary router through the areas that carry external routes. */
    @Nullable
    OspfRoute boundaryRouter(int id) {
        OspfRoute best = null;
        for (Map.Entry<Integer, PrefixMap<OspfRoute>> area : boundaryRouters.entrySet()) {
            OspfRoute path = area.getValue().get(id, 32);
            if (path != null
                    && process.options.area(area.getKey()).isNormal()
                    && (best == null
                            || (isPreferred(path) == isPreferred(best) ? path.cost <= best.cost : isPreferred(path)))) {
                best = path;
            }
        }
        return best;
    }

    /** 16.4.1. */
    boolean isPreferred(OspfRoute path) {
        return !process.options.rfc1583() && path.type == PathType.INTRA_AREA && path.area != Ospf.BACKBONE;
    }

    private void addIntraArea(Area area) {
        PrefixMap<OspfRoute> routers = new PrefixMap<>();
        boundaryRouters.put(area.id, routers);
        for (Vertex vertex : process.tree(area).vertices) {
            Lsa lsa = vertex.lsa;
            if (!vertex.isRouter()) {
                offer(networks, LsaBody.prefix(lsa), PathType.INTRA_AREA, area, vertex.distance, vertex.hops, lsa);
                continue;
            }
            boolean isRoot = lsa.id() == process.routerId;
            if (!isRoot && vertex.has(LsaBody.BOUNDARY_ROUTER)) {
                offer(routers, new Prefix(lsa.id(), 32), PathType.INTRA_AREA, area, vertex.distance, vertex.hops, lsa);
            }
            for (RouterLink link : LsaBody.links(lsa)) {
                Prefix stub = link.type() == RouterLink.STUB ? LsaBody.prefix(link.id(), link.data()) : null;
                if (stub != null) {
                    offer(
                            networks,
                            stub,
                            PathType.INTRA_AREA,
                            area,
                            vertex.distance + link.metric(),
                            isRoot ? ownNetwork(area, stub) : vertex.hops,
                            lsa);
                }
            }
        }
    }

    private static List<NextHop> ownNetwork(Area area, Prefix stub) {
        for (OspfInterface link : area.interfaces()) {
            if (link.isUp()
                    && link.virtual == null
                    && TopologyLsas.network(link).equals(stub)) {
                return List.of(new NextHop(link.port.index(), 0, false));
            }
        }
        return List.of();
    }

    private void findActiveRanges() {
        for (AreaOptions area : process.options.areas()) {
            for (OspfRoute route : area.ranges().isEmpty() ? List.<OspfRoute>of() : networks.sorted()) {
                AreaOptions.Range range =
                        route.area == area.id() ? AreaOptions.rangeOf(area.ranges(), route.prefix()) : null;
                if (range != null) {
                    activeRanges
                            .computeIfAbsent(area.id(), _ -> new LinkedHashMap<>())
                            .merge(range, route.cost, Math::max);
                    ownRanges.add(range.prefix());
                }
            }
        }
    }

    /** 16.2. In a transit area (16.3), a summary can only improve a route of the backbone. */
    private void addInterArea(Area area, boolean transit) {
        ShortestPathTree tree = process.tree(area);
        Consumer<Lsa> reader = lsa -> {
            Vertex border =
                    lsa.isMaxAge() || LsaBody.metric(lsa) == Ospf.UNREACHABLE ? null : tree.router(lsa.router());
            Prefix prefix =
                    border == null ? null : lsa.type() == Lsa.SUMMARY ? LsaBody.prefix(lsa) : new Prefix(lsa.id(), 32);
            if (border == null
                    || prefix == null
                    || !border.has(LsaBody.BORDER_ROUTER)
                    || isIgnored(area, lsa, prefix)) {
                return;
            }
            PrefixMap<OspfRoute> table = lsa.type() == Lsa.SUMMARY
                    ? networks
                    : requireNonNull(boundaryRouters.get(transit ? Ospf.BACKBONE : area.id));
            int cost = border.distance + LsaBody.metric(lsa);
            if (!transit) {
                offer(table, prefix, PathType.INTER_AREA, area, cost, border.hops, lsa);
                return;
            }
            OspfRoute known = table.get(prefix);
            if (known != null && known.area == Ospf.BACKBONE && cost <= known.cost) {
                table.put(new OspfRoute(
                        prefix,
                        known.type,
                        known.area,
                        cost,
                        cost < known.cost ? border.hops : NextHop.union(known.hops, border.hops),
                        cost < known.cost ? lsa : known.lsa));
            }
        };
        area.database.ofType(Lsa.SUMMARY).forEach(reader);
        area.database.ofType(Lsa.ASBR_SUMMARY).forEach(reader);
    }

    /** A border router takes no default route from another, since that would take its own in turn. */
    private boolean isIgnored(Area area, Lsa summary, Prefix prefix) {
        return summary.type() == Lsa.ASBR_SUMMARY
                ? summary.id() == process.routerId || !area.options.isNormal()
                : isBorderRouter && (ownRanges.contains(prefix) || (prefix.length() == 0 && !area.options.isNormal()));
    }

    /** The transit area can deliver only what it has a summary for. The far end of the link is in that area itself. */
    private void resolveVirtualHops() {
        for (OspfRoute route : networks.sorted()) {
            route.hops = route.hops.stream().filter(hop -> !hop.virtual()).toList();
            if (route.hops.isEmpty()) {
                networks.remove(route.prefix());
            }
        }
        for (OspfRoute route :
                requireNonNull(boundaryRouters.get(Ospf.BACKBONE)).sorted()) {
            route.hops = route.hops.stream()
                    .map(hop -> new NextHop(hop.port(), hop.address(), false))
                    .distinct()
                    .toList();
        }
    }

    /** Intra-area paths are offered first. Of equal paths, the route names the LSA with the lowest key. */
    private void offer(
            PrefixMap<OspfRoute> table,
            @Nullable Prefix prefix,
            PathType type,
            Area area,
            int cost,
            List<NextHop> hops,
            Lsa lsa) {
        if (prefix == null || hops.isEmpty()) {
            return;
        }
        OspfRoute known = table.get(prefix);
        if (known == null || (known.type == type && cost < known.cost)) {
            table.put(new OspfRoute(prefix, type, area.id, cost, hops, lsa));
        } else if (known.type == type && cost == known.cost) {
            List<NextHop> both = sharedHops.computeIfAbsent(NextHop.union(known.hops, hops), union -> union);
            boolean renamed = known.area == area.id && Lsa.BY_KEY.compare(lsa, requireNonNull(known.lsa)) < 0;
            table.put(new OspfRoute(prefix, type, known.area, cost, both, renamed ? lsa : known.lsa));
        }
    }
}
