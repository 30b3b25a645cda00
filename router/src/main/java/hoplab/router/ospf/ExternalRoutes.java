package hoplab.router.ospf;

import static java.util.Objects.requireNonNull;

import hoplab.router.net.Prefix;
import hoplab.router.net.PrefixMap;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The routes to external networks (16.4, and RFC 3101 2.5), and the NSSA-LSAs that the router translates (RFC 3101 3). */
final class ExternalRoutes {
    /** A route, and whether 16.4.1 prefers the path that leads to its exit. */
    private record Path(OspfRoute route, boolean preferred) {}

    /** Type 1 before type 2, and then the lower metric of type 2. */
    private static final Comparator<Lsa> BY_METRIC_TYPE =
            Comparator.comparingInt(lsa -> LsaBody.isType2(lsa) ? LsaBody.metric(lsa) : -1);

    /** For each NSSA whose translator this router is, the best LSA with the P bit for each network. */
    final Map<Area, Map<Prefix, Lsa>> toTranslate = new LinkedHashMap<>();

    private final OspfProcess process;
    private final InternalRoutes internal;
    private final Map<Prefix, Path> best = new HashMap<>();

    /** Adds them to the internal routes' table, where that has no route. */
    ExternalRoutes(OspfProcess process, InternalRoutes internal) {
        this.process = process;
        this.internal = internal;
        process.externals
                .ofType(Lsa.EXTERNAL)
                .forEach(lsa -> consider(lsa, internal.boundaryRouter(lsa.router()), null));
        for (Area area : process.areas.values()) {
            if (area.isNssa()) {
                if (translates(area)) {
                    toTranslate.put(area, new TreeMap<>());
                }
                PrefixMap<OspfRoute> routers = requireNonNull(internal.boundaryRouters.get(area.id));
                area.database.ofType(Lsa.NSSA).forEach(lsa -> consider(lsa, routers.get(lsa.router(), 32), area));
            }
        }
        best.forEach((prefix, path) -> {
            if (internal.networks.get(prefix) == null) {
                internal.networks.put(path.route);
            }
        });
    }

    private void consider(Lsa lsa, @Nullable OspfRoute boundaryRouter, @Nullable Area nssa) {
        Prefix prefix = LsaBody.prefix(lsa);
        if (boundaryRouter == null || prefix == null || lsa.isMaxAge() || LsaBody.metric(lsa) == Ospf.UNREACHABLE) {
            return;
        }
        boolean propagates = nssa != null && (lsa.options() & OspfPacket.NSSA_OPTION) != 0;
        if (nssa != null
                && internal.isBorderRouter
                && prefix.length() == 0
                && !(propagates && nssa.options.summaries())) {
            return;
        }
        int forwarding = LsaBody.forwardingAddress(lsa);
        OspfRoute exit = forwarding == 0 ? boundaryRouter : routeToForwardingAddress(forwarding, nssa);
        if (exit == null) {
            return;
        }
        Map<Prefix, Lsa> translated = propagates && forwarding != 0 ? toTranslate.get(nssa) : null;
        if (translated != null) {
            translated.merge(prefix, lsa, ExternalRoutes::betterToTranslate);
        }
        boolean type2 = LsaBody.isType2(lsa);
        List<NextHop> hops = !exit.isDirect()
                ? exit.hops
                : exit.hops.stream()
                        .map(hop -> hop.isDirect() ? new NextHop(hop.port(), forwarding, false) : hop)
                        .sorted()
                        .distinct()
                        .toList();
        OspfRoute route = new OspfRoute(
                prefix,
                PathType.external(nssa != null, type2),
                exit.area,
                exit.cost + (type2 ? 0 : LsaBody.metric(lsa)),
                hops,
                lsa);
        best.merge(prefix, new Path(route, internal.isPreferred(exit)), ExternalRoutes::better);
    }

    /** It must lie in the LSA's own NSSA or, for type 5, be reached through a normal area. */
    private @Nullable OspfRoute routeToForwardingAddress(int address, @Nullable Area nssa) {
        OspfRoute route = process.host.stack().isOwnAddress(address) ? null : internal.networks.longestMatch(address);
        return route != null
                        && !route.discards()
                        && (nssa == null
                                ? process.options.area(route.area).isNormal()
                                : route.type == PathType.INTRA_AREA && route.area == nssa.id)
                ? route
                : null;
    }

    /** Step 6. Equal paths share the traffic, under the LSA of type 7 or else of the highest router id. */
    private static Path better(Path first, Path second) {
        Lsa a = requireNonNull(first.route.lsa);
        Lsa b = requireNonNull(second.route.lsa);
        int order = BY_METRIC_TYPE.compare(a, b);
        order = order != 0 ? order : Boolean.compare(second.preferred, first.preferred);
        order = order != 0 ? order : Integer.compare(first.route.cost, second.route.cost);
        if (order != 0) {
            return order < 0 ? first : second;
        }
        Path named = (a.type() == b.type() ? Integer.compareUnsigned(a.router(), b.router()) > 0 : a.type() == Lsa.NSSA)
                ? first
                : second;
        named.route.hops = NextHop.union(first.route.hops, second.route.hops);
        return named;
    }

    private static Lsa betterToTranslate(Lsa a, Lsa b) {
        int order = BY_METRIC_TYPE.thenComparingInt(LsaBody::metric).compare(a, b);
        return (order == 0 ? Integer.compareUnsigned(a.router(), b.router()) > 0 : order < 0) ? a : b;
    }

    /** RFC 3101 3.1: of the border routers that reach one another, those with the Nt bit, or else the highest id. */
    private boolean translates(Area area) {
        return internal.isBorderRouter
                && switch (area.options.translate()) {
                    case ALWAYS -> true;
                    case NEVER -> false;
                    case CANDIDATE ->
                        process.tree(area).vertices.stream()
                                .noneMatch(other -> other.has(LsaBody.BORDER_ROUTER)
                                        && internal.boundaryRouter(other.lsa.id()) != null
                                        && (other.has(LsaBody.ALWAYS_TRANSLATES)
                                                || Integer.compareUnsigned(other.lsa.id(), process.routerId) > 0));
                };
    }
}
