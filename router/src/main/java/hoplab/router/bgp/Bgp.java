package hoplab.router.bgp;

import hoplab.router.ProtocolKey;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.protocol.ControlTraffic;
import hoplab.router.protocol.Protocol;
import hoplab.router.protocol.ProtocolHost;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.table.RouteType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** BGP as one of the router's protocols, and the way to its settings and state. */
public final class Bgp implements ProtocolType {
    public static final Bgp TYPE = new Bgp();
    public static final int PORT = 179;
    public static final RouteType EXTERNAL = new RouteType("ebgp", 20);
    public static final RouteType INTERNAL = new RouteType("ibgp", 200);
    public static final List<RouteType> ROUTE_TYPES = List.of(EXTERNAL, INTERNAL);

    /** The weight of a router's own routes, as in FRR and IOS. */
    public static final int OWN_WEIGHT = 32_768;

    /** A router has none where BGP is off. */
    public static final ProtocolKey<BgpOptions> OPTIONS = new ProtocolKey<>("bgpOptions", BgpOptions.class, null);

    public static final ProtocolKey<BgpState> STATE = new ProtocolKey<>("bgp", BgpState.class, null);

    private Bgp() {}

    public static @Nullable BgpOptions options(RouterConfig router) {
        return router.protocols().find(OPTIONS);
    }

    public static @Nullable BgpState state(RouterState router) {
        return router.protocols().find(STATE);
    }

    public static Ipv4Address routerId(RouterConfig router) {
        BgpOptions options = options(router);
        return options == null || options.routerId() == null ? router.highestAddress() : options.routerId();
    }

    @Override
    public String name() {
        return "bgp";
    }

    @Override
    public List<RouteType> routeTypes() {
        return ROUTE_TYPES;
    }

    @Override
    public List<ProtocolKey<?>> interfaceKeys() {
        return List.of();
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
        return List.of(ControlTraffic.tcp(PORT));
    }

    @Override
    public boolean runsIn(RouterConfig router) {
        return options(router) != null;
    }

    @Override
    public boolean isExterior() {
        return true;
    }

    @Override
    public Protocol start(ProtocolHost host) {
        return new BgpProtocol(host);
    }
}
