package hoplab.router;

import hoplab.router.ip.DropReason;
import hoplab.router.ip.Frame;
import hoplab.router.ip.FrameSink;
import hoplab.router.ip.IpStack;
import hoplab.router.ip.Port;
import hoplab.router.net.Ipv4Address;
import hoplab.router.rip.RipProcess;
import hoplab.router.table.RoutingTable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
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
    private final Map<DropReason, long[]> drops = new EnumMap<>(DropReason.class);
    private final RoutingTable table;
    private final IpStack stack;
    private final ConfiguredRoutes configuredRoutes;
    private final RipProcess rip;
    private RouterConfig config;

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
        RipProcess.Identity identity = new RipProcess.Identity(boot.secrets(), boot.nowMillis(), unixOffsetMillis);
        rip = new RipProcess(config.infinity(), stack, table, this::dropped, random, identity, observer);
        configureRip(boot.nowMillis());
        configuredRoutes = new ConfiguredRoutes(config, ports, table, rip, boot.nowMillis());
    }

    public RouterConfig config() {
        return config;
    }

    /** Takes new costs, RIP settings and static routes for the same interfaces, and applies them at once. */
    public void reconfigure(RouterConfig next, long nowMillis) {
        config = next;
        configuredRoutes.reconfigure(next, nowMillis);
        configureRip(nowMillis);
    }

    /** Forgets the learned routes, and asks the neighbours again. */
    public void clearRoutes(long nowMillis) {
        rip.clearRoutes(nowMillis);
    }

    public void clearArp() {
        stack.clearArp();
    }

    public void clearCounters() {
        drops.clear();
        stack.clearCounters();
        rip.clearCounters();
    }

    public void setLinkUp(int portNumber, boolean up, long nowMillis) {
        Port port = ports.get(portNumber);
        if (port.isUp() != up) {
            stack.setUp(port, up);
            observer.linkChanged(portNumber, up);
            configuredRoutes.linkChanged(port, nowMillis);
            rip.linkChanged(port, nowMillis);
        }
    }

    /** Takes a frame from a link. It may be rewritten and passed to the sink. */
    public void receive(int portNumber, Frame frame, long nowMillis) {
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

    /** Counts a drop, also one that happened in the driver. */
    public void dropped(DropReason reason) {
        dropped(reason, 1);
        observer.packetDropped(reason);
    }

    /** Counts frames that the driver has lost. */
    public void dropped(DropReason reason, long count) {
        drops.computeIfAbsent(reason, _ -> new long[1])[0] += count;
    }

    /** Does what is due by now. */
    public void advance(long nowMillis) {
        stack.advance(nowMillis);
        rip.advance(nowMillis);
    }

    /** May lie in the past; {@code Long.MAX_VALUE} when no timer runs. */
    public long nextWakeMillis() {
        return Math.min(stack.nextWakeMillis(), rip.nextWakeMillis());
    }

    /** Grows with every change of a route. */
    public long revision() {
        return table.revision() + rip.revision();
    }

    public RouterState state(long nowMillis) {
        return liveState(nowMillis).detached(true);
    }

    /** Cheaper than {@link #state}, but its RIP routes are valid only until the router next runs. */
    public RouterState liveState(long nowMillis) {
        List<RouterState.PortState> portStates = new ArrayList<>();
        for (Port port : ports) {
            portStates.add(new RouterState.PortState(
                    config.interfaces().get(port.index()), port.isUp(), port.framesIn(), port.framesOut()));
        }
        Map<String, Long> dropCounts = new LinkedHashMap<>();
        drops.forEach((reason, count) -> dropCounts.put(reason.label(), count[0]));
        return new RouterState(
                revision(),
                portStates,
                table.routes(),
                rip.liveState(nowMillis),
                stack.arpEntries(nowMillis),
                stack.forwardedPackets(),
                dropCounts,
                config.options());
    }

    private void configureRip(long nowMillis) {
        rip.useEcmp(config.options().ecmp());
        for (Port port : ports) {
            InterfaceConfig each = config.interfaces().get(port.index());
            rip.configure(port, each.cost(), each.rip(), nowMillis);
        }
    }
}
