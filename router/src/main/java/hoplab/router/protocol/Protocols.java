package hoplab.router.protocol;

import hoplab.router.InterfaceConfig;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.bgp.Bgp;
import hoplab.router.ospf.Ospf;
import hoplab.router.pim.Pim;
import hoplab.router.rip.Rip;
import hoplab.router.table.RouteType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The router's list of protocols. No other class outside a protocol's package names one. */
public final class Protocols {
    public static final List<ProtocolType> ALL = List.of(Rip.TYPE, Ospf.TYPE, Bgp.TYPE, Pim.TYPE);

    /** Those that put routes into the table. */
    public static final List<ProtocolType> UNICAST =
            ALL.stream().filter(ProtocolType::isUnicast).toList();

    /** The largest that fits an interface's 16 bits. */
    private static final int MAX_COST = 0xffff;

    private Protocols() {}

    /** Connected, static, and then those of each protocol. */
    public static List<RouteType> routeTypes() {
        List<RouteType> types = new ArrayList<>(List.of(RouteType.CONNECTED, RouteType.STATIC));
        for (ProtocolType protocol : ALL) {
            types.addAll(protocol.routeTypes());
        }
        return types;
    }

    /** The protocol whose routes have this source in tables. */
    public static Optional<ProtocolType> ofSource(String label) {
        for (ProtocolType protocol : ALL) {
            for (RouteType type : protocol.routeTypes()) {
                if (type.label().equals(label)) {
                    return Optional.of(protocol);
                }
            }
        }
        return Optional.empty();
    }

    /** Whether the routes with this source in tables have AS paths. */
    public static boolean isExterior(String label) {
        return ofSource(label).filter(ProtocolType::isExterior).isPresent();
    }

    /** The unicast protocols that run. Where none does, all count, since a command may turn any of them on. */
    public static List<ProtocolType> relevant(Predicate<ProtocolType> runs) {
        List<ProtocolType> running = new ArrayList<>();
        for (ProtocolType protocol : UNICAST) {
            if (runs.test(protocol)) {
                running.add(protocol);
            }
        }
        return running.isEmpty() ? UNICAST : running;
    }

    /** The highest cost that an interface may have. With no protocol of its own, it is held to those of its router. */
    public static int maxCost(RouterConfig router, InterfaceConfig link) {
        List<ProtocolType> own =
                UNICAST.stream().filter(protocol -> protocol.runsOn(link)).toList();
        return maxCost(
                own.isEmpty()
                        ? ALL.stream()
                                .filter(protocol -> protocol.runsIn(router))
                                .toList()
                        : own,
                router.protocols());
    }

    /** The first interface whose cost is too high. */
    public static Optional<InterfaceConfig> tooCostly(RouterConfig router) {
        return router.interfaces().stream()
                .filter(link -> link.cost() > 1 && link.cost() > maxCost(router, link))
                .findFirst();
    }

    /** The highest cost that these protocols allow, under a router's settings. */
    public static int maxCost(List<ProtocolType> protocols, ProtocolValues router) {
        int most = MAX_COST;
        for (ProtocolType protocol : protocols) {
            most = Math.min(most, protocol.infinity(router).orElse(Integer.MAX_VALUE) - 1);
        }
        return most;
    }

    /** The names of the other unicast protocols. */
    public static List<String> namesBesides(ProtocolType protocol) {
        return UNICAST.stream()
                .filter(other -> !other.equals(protocol))
                .map(ProtocolType::name)
                .toList();
    }

    /** What a protocol can redistribute: connected, static and the other protocols. */
    public static List<String> sourcesBesides(ProtocolType protocol) {
        return Stream.concat(
                        Stream.of(RouteType.CONNECTED.label(), RouteType.STATIC.label()),
                        namesBesides(protocol).stream())
                .toList();
    }
}
