package hoplab.router.rip;

import hoplab.Internal;
import hoplab.router.InterfaceConfig;
import hoplab.router.ProtocolKey;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import hoplab.router.protocol.ControlTraffic;
import hoplab.router.protocol.Protocol;
import hoplab.router.protocol.ProtocolHost;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.table.RouteType;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** RIP as one of the router's protocols, and the way to its settings and state. */
@Internal
public final class Rip implements ProtocolType {
    public static final Rip TYPE = new Rip();
    public static final RouteType ROUTE = new RouteType("rip", 120);
    public static final int UDP_PORT = RipPacket.UDP_PORT;

    /** An interface's settings. It has none where RIP is off. */
    public static final ProtocolKey<RipSettings> SETTINGS = new ProtocolKey<>("rip", RipSettings.class, null);

    public static final ProtocolKey<Integer> INFINITY =
            new ProtocolKey<>("infinity", Integer.class, RipSettings.STANDARD_INFINITY);

    /** In a router's configuration, and also in its snapshot. */
    public static final ProtocolKey<RipOptions> OPTIONS =
            new ProtocolKey<>("options", RipOptions.class, RipOptions.DEFAULTS);

    /** In a router's configuration, and also in its snapshot. */
    public static final ProtocolKey<RipSources> SOURCES =
            new ProtocolKey<>("ripSources", RipSources.class, RipSources.DEFAULTS);

    public static final ProtocolKey<RipState> STATE = new ProtocolKey<>("rip", RipState.class, null);

    private Rip() {}

    /** Null where RIP is off. */
    public static @Nullable RipSettings settings(InterfaceConfig link) {
        return link.protocols().find(SETTINGS);
    }

    /** Those of each interface that runs RIP. */
    public static Stream<RipSettings> allSettings(RouterConfig router) {
        return router.interfaces().stream().flatMap(link -> Stream.ofNullable(settings(link)));
    }

    public static int infinity(RouterConfig router) {
        return router.protocols().get(INFINITY);
    }

    public static RipOptions options(RouterConfig router) {
        return router.protocols().get(OPTIONS);
    }

    public static RipSources sources(RouterConfig router) {
        return router.protocols().get(SOURCES);
    }

    public static RipState state(RouterState router) {
        return router.protocols().get(STATE);
    }

    @Override
    public String name() {
        return "rip";
    }

    @Override
    public List<RouteType> routeTypes() {
        return List.of(ROUTE);
    }

    @Override
    public List<ProtocolKey<?>> interfaceKeys() {
        return List.of(SETTINGS);
    }

    @Override
    public List<ProtocolKey<?>> routerKeys() {
        return List.of(INFINITY, OPTIONS, SOURCES);
    }

    @Override
    public List<ProtocolKey<?>> stateKeys() {
        return List.of(STATE, OPTIONS, SOURCES);
    }

    @Override
    public List<ControlTraffic> controlTraffic() {
        return List.of(ControlTraffic.udp(UDP_PORT));
    }

    @Override
    public boolean runsIn(RouterConfig router) {
        return allSettings(router).findAny().isPresent();
    }

    @Override
    public OptionalInt infinity(ProtocolValues router) {
        return OptionalInt.of(router.get(INFINITY));
    }

    @Override
    public boolean hasKeys(RouterConfig router) {
        return allSettings(router).anyMatch(settings -> !settings.keys().isEmpty());
    }

    @Override
    public Protocol start(ProtocolHost host) {
        return new RipProtocol(host);
    }
}
