package hoplab.node.daemon;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.FaultChange;
import hoplab.node.api.Faults;
import hoplab.node.api.Journal;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.ProbeResult;
import hoplab.node.linux.Netlink;
import hoplab.node.linux.PacketSocket;
import hoplab.router.Boot;
import hoplab.router.Router;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import hoplab.router.ip.DropReason;
import hoplab.router.ip.Frame;
import hoplab.router.ip.FrameSink;
import hoplab.router.net.Ipv4Address;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Drives the router on raw sockets. The router's MACs differ from the kernel's on the same interfaces, so the kernel
 * discards its copy of each unicast frame.
 */
final class RouterRole implements Role, FrameSink {
    private final NodeSpec spec;
    private final RouterConfig original;
    private final Netlink netlink;
    private final NodeContext context;
    private final Map<Integer, String> secrets;
    private final RouterEventDispatcher dispatcher;
    private final ProgramAccess programs;
    private final Prober prober = new Prober();
    private final LinkImpairer impairer;
    private final LinkImpairer.Exit outward = this::sendNow;
    private final LinkImpairer.Exit inward = this::receiveNow;
    private final EventLoop.Timer timer;
    private final @Nullable RawPort[] ports;
    private Router router;
    private boolean powered = true;
    private @Nullable String bug;

    RouterRole(NodeSpec spec, Netlink netlink, Journal journal, NodeContext context) {
        this.spec = spec;
        this.original = requireNonNull(spec.router());
        this.netlink = netlink;
        this.context = context;
        secrets = new HashMap<>(context.secrets().texts());
        ports = new RawPort[original.interfaces().size()];
        timer = context.loop().timer(this::advance);
        impairer = new LinkImpairer(spec, this::sendFailed);
        programs =
                new ProgramAccess(context, this::makeGateway, () -> liveState().routes());
        dispatcher = new RouterEventDispatcher(original, journal, programs, prober, context);
        router = boot(original);
        for (int port = 0; port < ports.length; port++) {
            router.setLinkUp(port, original.interfaces().get(port).loopback(), Clock.nowMillis());
        }
    }

    Router router() {
        return router;
    }

    Map<Integer, String> secrets() {
        return secrets;
    }

    ProgramAccess programs() {
        return programs;
    }

    RouterEventDispatcher dispatcher() {
        return dispatcher;
    }

    @Override
    public CompletableFuture<ProbeResult> probe(Ipv4Address destination, int ttl) {
        timer.poke();
        return prober.start(sequence -> router.probe(destination, ttl, sequence, Clock.nowMillis()));
    }

    /** Handles the control traffic that has arrived, and says whether frames still wait to be sent. */
    boolean catchUp() {
        pluggedPorts().forEach(RawPort::drain);
        advance();
        timer.poke();
        return pluggedPorts().anyMatch(port -> port.pacer().isBusy()) || impairer.holdsOutdated(router.revision());
    }

    void countOverflows() {
        long lost = pluggedPorts()
                .flatMap(port -> port.sockets().stream())
                .mapToLong(PacketSocket::takeOverflows)
                .sum();
        if (lost > 0) {
            router.dropped(DropReason.SOCKET_FULL, lost);
        }
    }

    RouterState liveState() {
        return router.liveState(Clock.nowMillis());
    }

    Stream<RawPort> pluggedPorts() {
        return Arrays.stream(ports).flatMap(Stream::ofNullable);
    }

    /** What has stopped the router, if a bug has. */
    @Nullable
    String bug() {
        return bug;
    }

    /** Says whether a bug had stopped it. */
    boolean restartAfterBug(Faults faults, List<String> linksDown) {
        if (bug == null) {
            return false;
        }
        reboot(faults);
        for (int port = 0; port < ports.length; port++) {
            String name = original.interfaces().get(port).name();
            router.setLinkUp(port, !linksDown.contains(name) && !faults.takesDown(spec, name), Clock.nowMillis());
        }
        timer.poke();
        return true;
    }

    @Override
    public List<String> repair() {
        return programs.repair() ? List.of("the device " + ProgramGateway.DEVICE) : List.of();
    }

    /** The kernel reports the other links. */
    @Override
    public void faultsChanged(FaultChange change) {
        impairer.apply(change.after());
        powered = !change.isStopped();
        change.applyTo(router, () -> reboot(change.after()), Clock.nowMillis());
        change.forEachLinkChange((name, up) -> {
            int port = original.portNamed(name);
            if (original.interfaces().get(port).loopback()) {
                router.setLinkUp(port, up, Clock.nowMillis());
            }
        });
        timer.poke();
    }

    @Override
    public void plugged(NodeSpec.Link link, int kernelIndex) {
        int port = original.portNamed(link.name());
        netlink.disableArp(kernelIndex);
        Consumer<Frame> receiver = frame -> {
            impairer.receive(port, frame, inward);
            timer.poke();
        };
        ports[port] = new RawPort(kernelIndex, context, receiver, this::sendFailed);
    }

    @Override
    public void unplugged(NodeSpec.Link link) {
        int port = original.portNamed(link.name());
        requireNonNull(ports[port]).sockets().forEach(PacketSocket::close);
        ports[port] = null;
    }

    @Override
    public void linkChanged(NodeSpec.Link link, int kernelIndex, boolean up) {
        int port = original.portNamed(link.name());
        requireNonNull(ports[port]).pacer().clear();
        try {
            router.setLinkUp(port, up && powered && bug == null, Clock.nowMillis());
        } catch (RuntimeException | StackOverflowError e) {
            crash(e);
        }
        timer.poke();
    }

    @Override
    public void transmit(int port, Frame frame) {
        impairer.send(port, frame, outward, router.revision());
    }

    @Override
    public boolean deliverToPrograms(Frame frame) {
        return programs.deliver(frame);
    }

    private void reboot(Faults faults) {
        liveState().routes().forEach(route -> programs.routeChanged(route.prefix(), route, null));
        pluggedPorts().forEach(port -> port.pacer().clear());
        impairer.clear();
        bug = null;
        router = boot(faults.startConfig(spec));
    }

    /** The router's state can no longer be trusted, so one with every link down takes its place. */
    private void crash(Throwable cause) {
        bug = BugLog.log("the router " + spec.name(), cause) + ". `lab up` starts it again";
        impairer.clear();
        router = boot(original);
    }

    private Router boot(RouterConfig config) {
        Router started = new Router(
                config,
                this,
                dispatcher,
                new SplittableRandom(),
                new Boot(secrets, Clock.nowMillis(), System.currentTimeMillis()));
        dispatcher.attach(started);
        return started;
    }

    private ProgramGateway makeGateway() {
        return new ProgramGateway(original, netlink, context.loop().poller(), context.buffers(), packet -> {
            try {
                router.sendFromPrograms(packet, Clock.nowMillis());
            } catch (RuntimeException | StackOverflowError e) {
                crash(e);
            }
            timer.poke();
        });
    }

    private void receiveNow(int port, Frame frame) {
        try {
            router.receive(port, frame, Clock.nowMillis());
        } catch (RuntimeException | StackOverflowError e) {
            crash(e);
        }
    }

    private void sendNow(int port, Frame frame) {
        RawPort exit = ports[port];
        if (exit != null) {
            exit.send(frame);
        }
    }

    private void sendFailed() {
        router.dropped(DropReason.SEND_FAILED);
    }

    private long advance() {
        try {
            return doWhatIsDue();
        } catch (RuntimeException | StackOverflowError e) {
            crash(e);
            return Long.MAX_VALUE;
        }
    }

    private long doWhatIsDue() {
        long nowMillis = Clock.nowMillis();
        impairer.advance(nowMillis);
        router.advance(nowMillis);
        long nextMillis = Math.min(impairer.advance(nowMillis), router.nextWakeMillis());
        for (RawPort port : ports) {
            if (port != null) {
                nextMillis = Math.min(nextMillis, port.pacer().advance(nowMillis));
            }
        }
        context.log().flush();
        return nextMillis;
    }
}
