package hoplab.router.pim;

import hoplab.router.InterfaceConfig;
import hoplab.router.ProtocolKey;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import hoplab.router.ip.IpPacket;
import hoplab.router.protocol.ControlTraffic;
import hoplab.router.protocol.Protocol;
import hoplab.router.protocol.ProtocolHost;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.table.RouteType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** PIM as one of the router's protocols, and the way to its settings and state. */
public final class Pim implements ProtocolType {
    public static final Pim TYPE = new Pim();
    public static final int IP_PROTOCOL = 103;

    /** An interface's settings. It has none where both PIM and IGMP are off. */
    public static final ProtocolKey<PimSettings> SETTINGS = new ProtocolKey<>("pim", PimSettings.class, null);

    /** A snapshot has none while multicast runs on no interface. */
    public static final ProtocolKey<PimState> STATE = new ProtocolKey<>("pim", PimState.class, null);

    /** It is left out while it has the defaults, so that a lab without multicast stores nothing for it. */
    static final ProtocolKey<PimOptions> OPTIONS = new ProtocolKey<>("pimOptions", PimOptions.class, null);

    private Pim() {}

    public static @Nullable PimSettings settings(InterfaceConfig link) {
        return link.protocols().find(SETTINGS);
    }

    /** The interface with these settings, in the one form in which they are kept: none for a part that is off, or for a loopback. */
    public static InterfaceConfig with(InterfaceConfig link, PimSettings settings) {
        PimSettings usual = PimSettings.DEFAULTS;
        PimSettings kept =
                settings.igmp() ? settings : settings.withIgmp(false, usual.igmpVersion(), usual.querySeconds());
        kept = kept.mode() != null ? kept : kept.withHello(usual.priority(), usual.helloSeconds());
        return link.with(SETTINGS, link.loopback() || kept.equals(PimSettings.OFF) ? null : kept);
    }

    /** From the values of a router's configuration, or of its snapshot. */
    public static PimOptions options(ProtocolValues router) {
        return Objects.requireNonNullElse(router.find(OPTIONS), PimOptions.DEFAULTS);
    }

    public static ProtocolValues withOptions(ProtocolValues router, PimOptions options) {
        return router.with(OPTIONS, options.equals(PimOptions.DEFAULTS) ? null : options);
    }

    public static @Nullable PimState state(RouterState router) {
        return router.protocols().find(STATE);
    }

    @Override
    public String name() {
        return "pim";
    }

    @Override
    public String key() {
        return "multicast";
    }

    @Override
    public List<RouteType> routeTypes() {
        return List.of();
    }

    @Override
    public boolean isUnicast() {
        return false;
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

    /** A Register carries a user's packet over several hops, so it travels with the data. */
    @Override
    public List<ControlTraffic> controlTraffic() {
        return List.of(new ControlTraffic(IP_PROTOCOL, 0, true), new ControlTraffic(IpPacket.IGMP, 0, true));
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

    @Override
    public Protocol start(ProtocolHost host) {
        return new PimProtocol(host);
    }
}
