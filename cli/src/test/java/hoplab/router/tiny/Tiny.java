package hoplab.router.tiny;

import hoplab.router.InterfaceConfig;
import hoplab.router.ProtocolKey;
import hoplab.router.RouterConfig;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.ControlTraffic;
import hoplab.router.protocol.Protocol;
import hoplab.router.protocol.ProtocolHost;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.table.RouteType;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A protocol that exists only to prove the seams. Once a second, a router tells its neighbours its connected networks.
 * Nothing is passed on.
 */
public final class Tiny implements ProtocolType {
    public static final Tiny TYPE = new Tiny();
    public static final RouteType ROUTE = new RouteType("tiny", 100);
    public static final int PORT = 5520;
    public static final ProtocolKey<Boolean> ENABLED = new ProtocolKey<>("tiny", Boolean.class, false);
    public static final ProtocolKey<State> STATE = new ProtocolKey<>("tiny", State.class, null);

    /** A neighbour's latest message. */
    public record Heard(int port, Ipv4Address from, List<Prefix> networks) {}

    public record State(List<Prefix> announced, List<Heard> heard) {}

    @Override
    public boolean runsOn(InterfaceConfig link) {
        return link.protocols().get(ENABLED);
    }

    /** Five bytes for each network. */
    public static List<Prefix> read(ByteBuffer message) {
        return IntStream.range(0, message.limit() / 5)
                .mapToObj(at -> Prefix.containing(message.getInt(5 * at), Math.clamp(message.get(5 * at + 4), 0, 32)))
                .toList();
    }

    @Override
    public String name() {
        return "tiny";
    }

    @Override
    public List<RouteType> routeTypes() {
        return List.of(ROUTE);
    }

    @Override
    public List<ProtocolKey<?>> interfaceKeys() {
        return List.of(ENABLED);
    }

    @Override
    public List<ProtocolKey<?>> routerKeys() {
        return List.of();
    }

    @Override
    public List<ProtocolKey<?>> stateKeys() {
        return List.of(STATE);
    }

    @Override
    public List<ControlTraffic> controlTraffic() {
        return List.of(ControlTraffic.udp(PORT));
    }

    @Override
    public boolean runsIn(RouterConfig router) {
        return router.interfaces().stream().anyMatch(this::runsOn);
    }

    @Override
    public Protocol start(ProtocolHost host) {
        return new TinyProtocol(host);
    }
}
