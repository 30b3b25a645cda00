package hoplab.router.ospf;

import hoplab.router.InterfaceConfig;
import hoplab.router.ProtocolKey;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.protocol.ControlTraffic;
import hoplab.router.protocol.Protocol;
import hoplab.router.protocol.ProtocolHost;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.table.RouteType;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** OSPF as one of the router's protocols, and the way to its settings and state. */
public final class Ospf implements ProtocolType {
    public static final Ospf TYPE = new Ospf();
    public static final int IP_PROTOCOL = 89;
    public static final int ALL_SPF_ROUTERS = 0xe0000005;
    public static final int ALL_D_ROUTERS = 0xe0000006;
    public static final int BACKBONE = 0;
    public static final int DISTANCE = 110;

    /** LSInfinity: the metric of a summary or an external route that cannot be used. */
    public static final int UNREACHABLE = 0xffffff;

    /** An interface's settings. It has none where OSPF is off. */
    public static final ProtocolKey<OspfSettings> SETTINGS = new ProtocolKey<>("ospf", OspfSettings.class, null);

    /** A snapshot has none while OSPF runs on no interface. */
    public static final ProtocolKey<OspfState> STATE = new ProtocolKey<>("ospf", OspfState.class, null);

    /** It is left out while it has the defaults, so that a lab without OSPF stores and loads nothing for it. */
    private static final ProtocolKey<OspfOptions> OPTIONS = new ProtocolKey<>("ospfOptions", OspfOptions.class, null);

    private Ospf() {}

    /** Null where OSPF is off. */
    public static @Nullable OspfSettings settings(InterfaceConfig link) {
        return link.protocols().find(SETTINGS);
    }

    /** The interfaces that run OSPF and have an address. */
    public static List<InterfaceConfig> interfaces(RouterConfig router) {
        return router.interfaces().stream()
                .filter(link -> settings(link) != null && link.address().isAssigned())
                .toList();
    }

    /** Whether the interface sends Hellos once it is up. */
    public static boolean speaks(InterfaceConfig link) {
        OspfSettings settings = settings(link);
        return settings != null && !settings.passive() && !link.loopback();
    }

    /** 12.4.1: a loopback costs nothing, unless it has a cost of its own for OSPF. */
    public static int cost(InterfaceConfig link) {
        OspfSettings settings = settings(link);
        return settings != null && settings.cost() > 0 ? settings.cost() : link.loopback() ? 0 : link.cost();
    }

    public static OspfOptions options(RouterConfig router) {
        return options(router.protocols());
    }

    /** From the values of a router's configuration, or of its snapshot. */
    public static OspfOptions options(ProtocolValues router) {
        return Objects.requireNonNullElse(router.find(OPTIONS), OspfOptions.DEFAULTS);
    }

    public static ProtocolValues withOptions(ProtocolValues router, OspfOptions options) {
        return router.with(OPTIONS, options.isDefault() ? null : options);
    }

    public static @Nullable OspfState state(RouterState router) {
        return router.protocols().find(STATE);
    }

    /** The one that is configured, else the highest loopback address, else the highest address. */
    public static Ipv4Address routerId(RouterConfig router) {
        Ipv4Address chosen = options(router).routerId();
        return chosen != null ? chosen : router.highestAddress();
    }

    /** An area's id as people write it: a number if it is small, and else dotted. */
    public static String areaName(int area) {
        return area >>> 16 == 0 ? Integer.toString(area) : new Ipv4Address(area).toString();
    }

    @Override
    public String name() {
        return "ospf";
    }

    @Override
    public List<RouteType> routeTypes() {
        return PathType.ROUTE_TYPES;
    }

    @Override
    public List<ProtocolKey<?>> interfaceKeys() {
        return List.of(SETTINGS);
    }

    @Override
    public List<ProtocolKey<?>> routerKeys() {
        return List.of(OPTIONS);
    }

    @Override
    public List<ProtocolKey<?>> stateKeys() {
        return List.of(STATE, OPTIONS);
    }

    @Override
    public List<ControlTraffic> controlTraffic() {
        return List.of(new ControlTraffic(IP_PROTOCOL, 0));
    }

    @Override
    public boolean runsIn(RouterConfig router) {
        for (InterfaceConfig link : router.interfaces()) {
            if (settings(link) != null) {
                return true;
            }
        }
        return false;
    }

    /** Where the plan leaves OSPF off, somebody may turn it on in all the routers of the segment. */
    @Override
    public OptionalInt plannedPeers(InterfaceConfig link, List<InterfaceConfig> others) {
        return OptionalInt.of(
                speaks(link) ? (int) others.stream().filter(Ospf::speaks).count() : others.size());
    }

    @Override
    public boolean hasKeys(RouterConfig router) {
        return runsIn(router)
                && Stream.concat(
                                router.interfaces().stream().flatMap(link -> Stream.ofNullable(settings(link))),
                                options(router).virtualLinks().stream().map(OspfOptions.VirtualLink::settings))
                        .anyMatch(settings -> !settings.keys().isEmpty());
    }

    @Override
    public Protocol start(ProtocolHost host) {
        return new OspfProtocol(host);
    }

    static ProtocolValues copyOptions(ProtocolValues from, ProtocolValues to) {
        OspfOptions options = from.find(OPTIONS);
        return options == null ? to : to.with(OPTIONS, options);
    }
}
