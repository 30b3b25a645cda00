package hoplab.node.daemon;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.FaultChange;
import hoplab.node.api.Faults;
import hoplab.node.api.Journal;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.ProbeResult;
import hoplab.node.config.RouterConfigurator;
import hoplab.node.linux.Netlink;
import hoplab.node.linux.PacketSocket;
import hoplab.router.Boot;
import hoplab.router.InterfaceConfig;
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
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Drives the router on raw sockets. The router's MACs differ from the kernel's on the same interfaces, so the kernel
 * discards its copy of each unicast frame.
 */
final class RouterRole implements Role, FrameSink, RouterConfigurator.Driver {
    private final NodeSpec spec;
    private final RouterConfig original;
    private final Netlink netlink;
    private final NodeContext context;
    private final Map<Integer, String> secrets;
    private final RouterConfigurator configurator;
    private final Journal journal;
    private final RouterEventDispatcher dispatcher;
    private final ProgramAccess programs;
    private final BiConsumer<String, Boolean> setKernelLink;
    private final Prober prober = new Prober();
    private final LinkImpairer impairer;
    private final LinkImpairer.Exit outward = this::sendNow;
    private final LinkImpairer.Exit inward = this::receiveNow;
    private final EventLoop.Timer timer;
    private final @Nullable RawPort[] ports;
    private Router router;
    private Faults faults = Faults.NONE;
    private boolean powered = true;
    private @Nullable String bug;

    RouterRole(
            NodeSpec spec,
            Netlink netlink,
            Journal journal,
            NodeContext context,
            BiConsumer<String, Boolean> setKernelLink) {
        this.setKernelLink = setKernelLink;
        this.spec = spec;
        this.original = requireNonNull(spec.router());
        this.netlink = netlink;
        this.context = context;
        secrets = new HashMap<>(context.secrets().texts());
        this.journal = journal;
        configurator = new RouterConfigurator(spec, secrets, this);
        if (context.alone()) {
            StartupFile.restore(configurator, context.log());
        }
        RouterConfig first = requireNonNull(configurator.startup().router());
        ports = new RawPort[original.interfaces().size()];
        timer = context.loop().timer(this::advance);
        impairer = new LinkImpairer(spec, this::sendFailed);
        programs =
                new ProgramAccess(context, this::makeGateway, () -> liveState().routes());
        dispatcher = new RouterEventDispatcher(first, journal, programs, prober, context);
        router = boot(first);
        for (int port = 0; port < first.interfaces().size(); port++) {
            router.setLinkUp(port, first.interfaces().get(port).loopback(), Clock.nowMillis());
        }
    }

    @Override
    public Router router() {
        return router;
    }

    @Override
    public long nowMillis() {
        return Clock.nowMillis();
    }

    @Override
    public Faults faults() {
        return faults;
    }

    /** The kernel carries out the change of any other interface, and then reports it. */
    @Override
    public void setUp(InterfaceConfig link, boolean up) {
        if (link.loopback()) {
            router.setLinkUp(router.config().portNamed(link.name()), up, Clock.nowMillis());
        } else {
            setKernelLink.accept(link.name(), up);
        }
    }

    @Override
    public void reconfigure(RouterConfig next) {
        RouterConfig before = router.config();
        for (NodeSpec.Link link : spec.links()) {
            int port = original.portNamed(link.name());
            if (before.interfaces().get(port).shutdown()
                            != next.interfaces().get(port).shutdown()
                    && !faults.takesDown(spec, link.name())) {
                journal.linkChanged(
                        Clock.epochMillis(),
                        link.name(),
                        !next.interfaces().get(port).shutdown());
            }
        }
        changeTo(next, () -> router.reconfigure(next, Clock.nowMillis()));
    }

    @Override
    public void keep(@Nullable String startupText) {
        if (context.alone()) {
            StartupFile.write(startupText);
        }
    }

    RouterConfigurator configurator() {
        return configurator;
    }

    /** The interfaces that its configuration has switched off. */
    List<String> shutDown() {
        return router.config().interfaces().stream()
                .filter(link -> link.shutdown() && !link.loopback())
                .map(InterfaceConfig::name)
                .toList();
    }

    ProgramAccess programs() {
        return programs;
    }

    RouterEventDispatcher dispatcher() {
        return dispatcher;
    }

    @Override
    public CompletableFuture<ProbeResult> probe(Ipv4Address source, Ipv4Address destination, int ttl) {
        timer.poke();
        return prober.start(sequence -> router.probe(source, destination, ttl, sequence, Clock.nowMillis()));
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
    boolean restartAfterBug(List<String> linksDown) {
        if (bug == null) {
            return false;
        }
        reboot();
        for (int port = 0; port < router.config().interfaces().size(); port++) {
            String name = router.config().interfaceName(port);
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
    public void faultsChanged(FaultChange planned) {
        FaultChange change = new FaultChange(configurator.startup(), planned.before(), planned.after());
        faults = change.after();
        impairer.apply(change.after());
        powered = !change.isStopped();
        change.applyTo(router, this::reboot, Clock.nowMillis());
        change.forEachLinkChange((name, up) -> {
            int port = router.config().portNamed(name);
            if (router.config().interfaces().get(port).loopback()) {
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

    private void reboot() {
        liveState().routes().forEach(route -> programs.routeChanged(route.prefix(), route, null));
        pluggedPorts().forEach(port -> port.pacer().clear());
        impairer.clear();
        bug = null;
        RouterConfig next = configurator.restart(faults);
        changeTo(next, () -> router = boot(next));
    }

    private void changeTo(RouterConfig next, Runnable change) {
        if (ProgramGateway.addressesOf(next).equals(ProgramGateway.addressesOf(router.config()))) {
            change.run();
        } else {
            programs.readdress(change);
        }
    }

    /** The router's state can no longer be trusted, so one with every link down takes its place. */
    private void crash(Throwable cause) {
        bug = BugLog.log("the router " + spec.name(), cause) + ". `lab up` starts it again";
        impairer.clear();
        router = boot(router.config());
    }

    private Router boot(RouterConfig config) {
        Router started = new Router(
                config,
                this,
                dispatcher,
                new SplittableRandom(),
                new Boot(secrets, Clock.nowMillis(), Clock.epochMillis(), context.peers()));
        dispatcher.attach(started);
        return started;
    }

    private ProgramGateway makeGateway() {
        return new ProgramGateway(router.config(), netlink, context.loop().poller(), context.buffers(), packet -> {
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
