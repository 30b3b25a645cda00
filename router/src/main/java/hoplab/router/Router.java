package hoplab.router;

import hoplab.Internal;
import hoplab.router.ip.DropCause;
import hoplab.router.ip.DropCounter;
import hoplab.router.ip.DropReason;
import hoplab.router.ip.Frame;
import hoplab.router.ip.FrameSink;
import hoplab.router.ip.IpStack;
import hoplab.router.ip.Port;
import hoplab.router.net.Ipv4Address;
import hoplab.router.protocol.Protocol;
import hoplab.router.protocol.ProtocolHost;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.protocol.Protocols;
import hoplab.router.table.RoutingTable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * A router with no I/O, threads or clock. One thread hands it frames, link changes and the time, and calls
 * {@link #advance} after each batch of them and whenever {@link #nextWakeMillis} has come. Changes within a batch go
 * out as one update. All interfaces start down.
 */
public final class Router {
    private final RouterObserver observer;
    private final List<Port> ports = new ArrayList<>();
    /** The ports whose links are up. One that is shut down or has no address still carries no packets. */
    private final BitSet carrier = new BitSet();

    private final DropCounts drops = new DropCounts();
    private final RoutingTable table;
    private final IpStack stack;
    private final ConfiguredRoutes configuredRoutes;
    /** In the order of {@link Protocols#ALL}. */
    private final Protocol[] protocols = new Protocol[Protocols.ALL.size()];

    private RouterConfig config;
    private long inputMillis;

    /** One with no keys, whose clock is Unix time and starts at 0. */
    public Router(RouterConfig config, FrameSink sink, RouterObserver observer, RandomGenerator random) {
        this(config, sink, observer, random, new Boot(Map.of(), 0, 0));
    }

    public Router(RouterConfig config, FrameSink sink, RouterObserver observer, RandomGenerator random, Boot boot) {
        this.config = config;
        this.observer = observer;
        for (InterfaceConfig each : config.interfaces()) {
            ports.add(new Port(ports.size(), each.address(), each.loopback(), each.mtu()));
        }
        table = new RoutingTable(observer::routeChanged);
        long unixOffsetMillis = boot.unixMillis() - boot.nowMillis();
        stack = new IpStack(ports, table, sink, this::dropped, observer::probeAnswered, unixOffsetMillis);
        configuredRoutes = new ConfiguredRoutes(config, ports, table);
        inputMillis = boot.nowMillis();
        Host host = new Host(random, boot);
        for (int i = 0; i < protocols.length; i++) {
            protocols[i] = Protocols.ALL.get(i).start(host);
        }
        configureProtocols(boot.nowMillis());
    }

    public RouterConfig config() {
        return config;
    }

    /** For a driver that makes a host of it. */
    @Internal
    public IpStack stack() {
        return stack;
    }

    /** Applies a configuration at once. The interfaces keep their port numbers, and loopbacks may be added at the end. */
    public void reconfigure(RouterConfig next, long nowMillis) {
        inputMillis = nowMillis;
        BitSet wereUp = new BitSet();
        for (Port port : ports) {
            wereUp.set(port.index(), isUp(port.index()));
            InterfaceConfig link = next.interfaces().get(port.index());
            if (link.shutdown()
                    || !link.address()
                            .equals(config.interfaces().get(port.index()).address())) {
                setPortUp(port, false, nowMillis);
            }
        }
        int known = ports.size();
        config = next;
        for (int number = 0; number < next.interfaces().size(); number++) {
            InterfaceConfig link = next.interfaces().get(number);
            if (number < known) {
                ports.get(number).configure(link.address(), link.mtu());
            } else {
                ports.add(new Port(number, link.address(), link.loopback(), link.mtu()));
                stack.add(ports.getLast());
                carrier.set(number);
            }
        }
        configuredRoutes.reconfigure(next);
        configureProtocols(nowMillis);
        for (Port port : ports) {
            if (port.index() < known && wereUp.get(port.index()) != isUp(port.index())) {
                observer.linkChanged(port.index(), isUp(port.index()));
            }
            followLink(port, nowMillis);
        }
    }

    /** Forgets the learned routes, and asks the neighbours again. */
    public void clearRoutes(long nowMillis) {
        Protocols.UNICAST.forEach(type -> clearRoutes(type, List.of(), nowMillis));
    }

    /** The same for one protocol, which may read the command's further words. */
    @Internal
    public void clearRoutes(ProtocolType type, List<String> words, long nowMillis) {
        inputMillis = nowMillis;
        protocols[Protocols.ALL.indexOf(type)].clear(words, nowMillis);
    }

    public void clearArp() {
        stack.clearArp();
    }

    public void clearCounters() {
        drops.clear();
        stack.clearCounters();
        for (Protocol protocol : protocols) {
            protocol.clearCounters();
        }
    }

    public void setLinkUp(int portNumber, boolean up, long nowMillis) {
        if (carrier.get(portNumber) != up) {
            inputMillis = nowMillis;
            carrier.set(portNumber, up);
            Port port = ports.get(portNumber);
            InterfaceConfig link = config.interfaces().get(portNumber);
            if (!link.shutdown()) {
                observer.linkChanged(portNumber, up);
            }
            if (link.isUsable()) {
                setPortUp(port, up, nowMillis);
            } else {
                configuredRoutes.linkChanged(port);
            }
        }
    }

    /** Takes a frame from a link. It may be rewritten and passed to the sink. */
    public void receive(int portNumber, Frame frame, long nowMillis) {
        inputMillis = nowMillis;
        stack.receive(ports.get(portNumber), frame, nowMillis);
    }

    /** Takes an IPv4 packet from the node's own programs. It lies behind room for an Ethernet header. */
    public void sendFromPrograms(Frame packet, long nowMillis) {
        stack.sendFromPrograms(packet, nowMillis);
    }

    /** Sends an echo request. The observer hears of the answer. */
    public void probe(Ipv4Address destination, int ttl, int sequence, long nowMillis) {
        stack.probe(destination.bits(), ttl, sequence, nowMillis);
    }

    /** The same from one of the router's addresses. */
    @Internal
    public void probe(Ipv4Address source, Ipv4Address destination, int ttl, int sequence, long nowMillis) {
        stack.probe(source.bits(), destination.bits(), ttl, sequence, nowMillis);
    }

    /** Counts a drop, also one that happened in the driver. */
    public void dropped(DropReason reason) {
        count(reason);
    }

    /** Counts frames that the driver has lost. */
    public void dropped(DropReason reason, long count) {
        drops.add(reason, count);
    }

    /** Does what is due by now. */
    public void advance(long nowMillis) {
        inputMillis = nowMillis;
        stack.advance(nowMillis);
        for (Protocol protocol : protocols) {
            protocol.advance(nowMillis);
        }
    }

    /** May lie in the past; {@code Long.MAX_VALUE} when no timer runs. */
    public long nextWakeMillis() {
        long next = stack.nextWakeMillis();
        for (Protocol protocol : protocols) {
            next = Math.min(next, protocol.nextWakeMillis());
        }
        return next;
    }

    /** Grows with every change of a route. */
    public long revision() {
        long revision = table.revision();
        for (Protocol protocol : protocols) {
            revision += protocol.revision();
        }
        return revision;
    }

    public RouterState state(long nowMillis) {
        return liveState(nowMillis).detached(true);
    }

    /** Cheaper than {@link #state}, but its protocols' own routes are valid only until the router next runs. */
    public RouterState liveState(long nowMillis) {
        List<RouterState.PortState> portStates = new ArrayList<>();
        for (Port port : ports) {
            portStates.add(new RouterState.PortState(
                    config.interfaces().get(port.index()), isUp(port.index()), port.framesIn(), port.framesOut()));
        }
        ProtocolValues states = ProtocolValues.NONE;
        for (Protocol protocol : protocols) {
            states = protocol.addState(states, nowMillis);
        }
        return new RouterState(
                revision(),
                portStates,
                table.routes(),
                stack.arpEntries(nowMillis),
                stack.forwardedPackets(),
                drops.byLabel(),
                states);
    }

    private boolean isUp(int port) {
        return carrier.get(port) && !config.interfaces().get(port).shutdown();
    }

    private void followLink(Port port, long nowMillis) {
        setPortUp(
                port,
                carrier.get(port.index())
                        && config.interfaces().get(port.index()).isUsable(),
                nowMillis);
    }

    private void setPortUp(Port port, boolean up, long nowMillis) {
        if (port.isUp() != up) {
            stack.setUp(port, up);
            configuredRoutes.linkChanged(port);
            for (Protocol protocol : protocols) {
                protocol.linkChanged(port, nowMillis);
            }
        }
    }

    private void configureProtocols(long nowMillis) {
        for (Protocol protocol : protocols) {
            protocol.configure(nowMillis);
        }
    }

    private void count(DropCause cause) {
        drops.add(cause, 1);
        DropReason reason = cause.released();
        if (reason != null) {
            observer.packetDropped(reason);
        }
    }

    private final class Host implements ProtocolHost {
        private final RandomGenerator random;
        private final Boot boot;

        Host(RandomGenerator random, Boot boot) {
            this.random = random;
            this.boot = boot;
        }

        @Override
        public RouterConfig config() {
            return config;
        }

        @Override
        public IpStack stack() {
            return stack;
        }

        @Override
        public RoutingTable table() {
            return table;
        }

        @Override
        public DropCounter drops() {
            return Router.this::count;
        }

        @Override
        public RouterObserver observer() {
            return observer;
        }

        @Override
        public RandomGenerator random() {
            return random;
        }

        @Override
        public Boot boot() {
            return boot;
        }

        @Override
        public long nowMillis() {
            return inputMillis;
        }
    }
}
