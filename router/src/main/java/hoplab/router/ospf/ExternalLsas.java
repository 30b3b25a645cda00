package hoplab.router.ospf;

import hoplab.router.net.Prefix;
import hoplab.router.policy.RouteMap;
import hoplab.router.table.Route;
import hoplab.router.table.RouteType;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The routes that the router redistributes or translates, as LSAs (12.4.4, and RFC 3101 2.3, 2.4 and 3.2). */
record ExternalLsas(OspfProcess process) {
    /** The gateway is the route's own next hop, if it has one. */
    private record External(boolean type2, int metric, int tag, Route.@Nullable Path gateway) {}

    void originate() {
        Map<Prefix, External> own = process.options.redistributes() ? redistributed() : Map.of();
        boolean hasNormalArea = false;
        for (Area area : process.areas.values()) {
            hasNormalArea |= area.options.isNormal() && area.isAttached();
        }
        Map<Prefix, Originator.Content> everywhere = new TreeMap<>();
        process.calculation.toTranslate().forEach((area, lsas) -> translate(area, lsas, everywhere));
        if (hasNormalArea) {
            own.forEach((prefix, route) -> everywhere.put(
                    prefix,
                    content(
                            OspfPacket.EXTERNAL_OPTION,
                            prefix,
                            route,
                            gateway(route, area -> area.options.isNormal()))));
        }
        process.originator.want(process.externals, Lsa.EXTERNAL, LinkStateIds.assign(everywhere, process));
        for (Area area : process.areas.values()) {
            if (area.isNssa()) {
                process.originator.want(
                        area.database,
                        Lsa.NSSA,
                        area.isAttached()
                                ? LinkStateIds.assign(forNssa(area, own, !hasNormalArea), process)
                                : Map.of());
            }
        }
    }

    private Map<Prefix, External> redistributed() {
        Map<Prefix, External> routes = new TreeMap<>();
        OspfOptions.DefaultRoute usual = process.options.defaultRoute();
        boolean hasDefault = false;
        for (Route route : process.host.table().routes()) {
            if (PathType.ROUTE_TYPES.contains(route.type())) {
                continue;
            }
            hasDefault |= route.prefix().length() == 0;
            // A network that OSPF runs on is advertised already. The default route has a setting of its own.
            boolean isInternal = route.type().is(RouteType.CONNECTED)
                    && Ospf.settings(process.host.config().interfaces().get(route.port())) != null;
            if (!isInternal && route.prefix().length() > 0) {
                process.options
                        .sourceOf(route.type().label())
                        .map(source -> external(route, source))
                        .ifPresent(external -> routes.put(route.prefix(), external));
            }
        }
        if (usual != null && (usual.always() || hasDefault)) {
            routes.put(Prefix.DEFAULT, new External(usual.type() == 2, usual.metric(), 0, null));
        }
        return routes;
    }

    private static @Nullable External external(Route route, OspfOptions.Source source) {
        Prefix prefix = route.prefix();
        RouteMap.Attributes before = RouteMap.Attributes.of(route.metric(), route.tag(), route.nextHop());
        RouteMap.Attributes after = RouteMap.redistribute(source.map(), prefix, before, source.metric());
        if (after == null || after.metric() >= Ospf.UNREACHABLE) {
            return null;
        }
        RouteMap.Clause clause =
                source.map() == null ? null : source.map().decisive(prefix.network(), prefix.length(), before);
        boolean type2 = source.typeUnder(clause == null ? List.of() : clause.otherLines()) == 2;
        return new External(
                type2,
                after.metric(),
                after.tag(),
                route.discards() || route.nextHop() == null
                        ? null
                        : route.paths().getFirst());
    }

    /** The P bit asks for a translation, which a router that sends type 5 itself does not need. */
    private Map<Prefix, Originator.Content> forNssa(Area area, Map<Prefix, External> own, boolean propagates) {
        // A loopback stays up for longest.
        int ownAddress = area.interfaces().stream()
                .filter(link -> propagates && link.isUp())
                .min(Comparator.<OspfInterface, Boolean>comparing(link -> !link.config.loopback())
                        .thenComparingInt(link -> link.port.index()))
                .map(OspfInterface::address)
                .orElse(0);
        Map<Prefix, Originator.Content> lsas = new TreeMap<>();
        own.forEach((prefix, route) -> {
            int gateway = gateway(route, area::equals);
            lsas.put(
                    prefix,
                    content(
                            propagates ? OspfPacket.NSSA_OPTION : 0,
                            prefix,
                            route,
                            gateway == 0 ? ownAddress : gateway));
        });
        return lsas;
    }

    /** 12.4.4.1: others send straight to a next hop that lies on one of OSPF's networks. */
    private int gateway(External route, Predicate<Area> suits) {
        Route.Path path = route.gateway;
        OspfInterface link = path == null
                ? null
                : process.interfaceOn(process.host.stack().ports().get(path.port()));
        return path != null && link != null && suits.test(link.area)
                ? path.nextHop().bits()
                : 0;
    }

    /** A range is of type 2 if any of its networks is, and then costs one more than the costliest of those. */
    private static void translate(Area area, Map<Prefix, Lsa> lsas, Map<Prefix, Originator.Content> translated) {
        Map<AreaOptions.Range, Lsa> costliest = new HashMap<>();
        lsas.forEach((prefix, lsa) -> {
            AreaOptions.Range range = AreaOptions.rangeOf(area.options.externalRanges(), prefix);
            if (range == null) {
                translated.put(prefix, new Originator.Content(OspfPacket.EXTERNAL_OPTION, lsa.body));
            } else if (range.advertise()) {
                costliest.merge(
                        range,
                        lsa,
                        BinaryOperator.maxBy(
                                Comparator.comparing(LsaBody::isType2).thenComparingInt(LsaBody::metric)));
            }
        });
        costliest.forEach((range, lsa) -> {
            boolean type2 = LsaBody.isType2(lsa);
            int metric = Objects.requireNonNullElse(range.cost(), LsaBody.metric(lsa) + (type2 ? 1 : 0));
            translated.put(
                    range.prefix(),
                    content(OspfPacket.EXTERNAL_OPTION, range.prefix(), new External(type2, metric, 0, null), 0));
        });
    }

    private static Originator.Content content(int options, Prefix prefix, External route, int forwardingAddress) {
        return new Originator.Content(
                options, LsaBody.external(prefix.length(), route.type2, route.metric, forwardingAddress, route.tag));
    }
}
