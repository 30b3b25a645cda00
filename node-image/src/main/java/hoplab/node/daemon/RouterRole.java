package hoplab.node.daemon;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.Batch;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.ProbeResult;
import hoplab.node.config.ConfigEditor;
import hoplab.node.linux.LinuxException;
import hoplab.node.linux.Netlink;
import hoplab.node.linux.PacketSocket;
import hoplab.router.Boot;
import hoplab.router.Router;
import hoplab.router.RouterConfig;
import hoplab.router.RouterObserver;
import hoplab.router.RouterState;
import hoplab.router.ip.DropReason;
import hoplab.router.ip.Frame;
import hoplab.router.ip.FrameSink;
import hoplab.router.ip.ProbeAnswer;
import hoplab.router.net.Ipv4Address;
import hoplab.router.rip.Key;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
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
final class RouterRole implements Role, FrameSink, RouterObserver {

    private final Netlink netlink;
    private final Surroundings around;
    private final RouterVoice voice;
    private final ConfigEditor editor;
    private final Prober prober = new Prober();
    private final Router router;
    private final EventLoop.Timer timer;
    private final @Nullable RawPort[] ports;
    private RouterConfig config;
    private @Nullable ProgramGateway programs;
    private @Nullable String whyNoPrograms;

    RouterRole(RouterConfig config, Netlink netlink, Surroundings around) {
        this.config = config;
        this.netlink = netlink;
        this.around = around;
        voice = new RouterVoice(() -> this.config, around);
        Map<Integer, String> secrets = new HashMap<>(around.secrets().texts());
        editor = new ConfigEditor(secrets);
        ports = new RawPort[config.interfaces().size()];
        router = new Router(
                config,
                this,
                this,
                new SplittableRandom(),
                new Boot(secrets, Clock.nowMillis(), System.currentTimeMillis()));
        timer = around.loop().timer(this::advance);
        for (int port = 0; port < ports.length; port++) {
            router.setLinkUp(port, config.interfaces().get(port).loopback(), Clock.nowMillis());
        }
    }

    /** Joins the node's programs to the router, once. Returns why that is impossible, or null. */
    @Nullable
    String admitPrograms() {
        if (programs == null && whyNoPrograms == null) {
            try {
                around.enterNamespace().run();
                ProgramGateway gateway =
                        new ProgramGateway(config, netlink, around.loop().poller(), around.buffers(), packet -> {
                            router.sendFromPrograms(packet, Clock.nowMillis());
                            timer.poke();
                        });
                for (Route route : liveState().routes()) {
                    gateway.routeChanged(route.prefix(), null, route);
                }
                programs = gateway;
            } catch (LinuxException e) {
                whyNoPrograms = e.getMessage()
                        + ". Programs in this router cannot reach the lab: use `router ping` and `router traceroute`.";
                around.log().line(whyNoPrograms);
            }
        }
        return whyNoPrograms;
    }

    CompletableFuture<ProbeResult> probe(Ipv4Address destination, int ttl) {
        timer.poke();
        return prober.start(sequence -> router.probe(destination, ttl, sequence, Clock.nowMillis()));
    }

    /** Handles the control traffic that has arrived, and says whether frames still wait to be sent. */
    boolean catchUp() {
        pluggedPorts().forEach(RawPort::drain);
        advance();
        timer.poke();
        return pluggedPorts().anyMatch(port -> port.pacer().isBusy());
    }

    Router router() {
        return router;
    }

    ConfigEditor editor() {
        return editor;
    }

    void reconfigure(RouterConfig next) {
        config = next;
        router.reconfigure(next, Clock.nowMillis());
    }

    Batch debugLines(long cursor) {
        return voice.debugLines(cursor);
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

    long revision() {
        return router.revision();
    }

    RouterState liveState() {
        return router.liveState(Clock.nowMillis());
    }

    Stream<RawPort> pluggedPorts() {
        return Arrays.stream(ports).flatMap(Stream::ofNullable);
    }

    @Override
    public void plugged(NodeSpec.Link link, int kernelIndex) {
        int port = config.portNamed(link.name());
        netlink.disableArp(kernelIndex);
        Consumer<Frame> receiver = frame -> {
            router.receive(port, frame, Clock.nowMillis());
            timer.poke();
        };
        ports[port] = new RawPort(kernelIndex, around, receiver, () -> router.dropped(DropReason.SEND_FAILED));
    }

    @Override
    public void unplugged(NodeSpec.Link link) {
        int port = config.portNamed(link.name());
        requireNonNull(ports[port]).sockets().forEach(PacketSocket::close);
        ports[port] = null;
    }

    @Override
    public void linkChanged(NodeSpec.Link link, int kernelIndex, boolean up) {
        int port = config.portNamed(link.name());
        requireNonNull(ports[port]).pacer().clear();
        router.setLinkUp(port, up, Clock.nowMillis());
        timer.poke();
    }

    @Override
    public void transmit(int port, Frame frame) {
        requireNonNull(ports[port]).send(frame);
    }

    @Override
    public boolean deliverToPrograms(Frame frame) {
        admitPrograms();
        return programs != null && programs.deliver(frame);
    }

    @Override
    public void ripMessage(int port, boolean sent, int peer, ByteBuffer message, @Nullable DropReason fault) {
        voice.ripMessage(port, sent, peer, message, fault);
    }

    @Override
    public void keyExpired(int port, Key key, boolean staysInUse) {
        voice.keyExpired(port, key, staysInUse);
    }

    @Override
    public boolean probeAnswered(ProbeAnswer answer) {
        return prober.answered(answer);
    }

    @Override
    public void routeChanged(RouteChange change) {
        voice.routeChanged(change);
        if (programs != null) {
            try {
                programs.routeChanged(change.prefix(), change.before(), change.after());
            } catch (LinuxException e) {
                // A user may have changed the kernel's side; that must not stop the router.
                around.log().line(e.getMessage() + " (" + change.prefix() + ")");
            }
        }
    }

    private long advance() {
        long nowMillis = Clock.nowMillis();
        router.advance(nowMillis);
        long nextMillis = router.nextWakeMillis();
        for (RawPort port : ports) {
            if (port != null) {
                nextMillis = Math.min(nextMillis, port.pacer().advance(nowMillis));
            }
        }
        around.log().flush();
        return nextMillis;
    }
}
