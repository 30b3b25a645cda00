package hoplab.node.daemon;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.NodeSpec;
import hoplab.node.linux.FrameBuffers;
import hoplab.node.linux.LinuxException;
import hoplab.node.linux.Netlink;
import hoplab.node.linux.PacketSocket;
import hoplab.node.linux.Poller;
import hoplab.router.Router;
import hoplab.router.RouterConfig;
import hoplab.router.RouterObserver;
import hoplab.router.RouterState;
import hoplab.router.ip.DropReason;
import hoplab.router.ip.Frame;
import hoplab.router.ip.FrameSink;
import hoplab.router.table.RouteChange;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Drives the router on raw sockets. The router's MACs differ from the kernel's on the same interfaces, so the kernel
 * discards its copy of each unicast frame.
 */
final class RouterRole implements Role, FrameSink, RouterObserver {
    private final RouterConfig config;
    private final Netlink netlink;
    private final Poller poller;
    private final NodeLog log;
    private final FrameBuffers buffers = new FrameBuffers();
    private final RouteNarrator narrator;
    private final Router router;
    private final @Nullable PacketSocket[] sockets;
    private @Nullable ProgramGateway programs;

    RouterRole(RouterConfig config, Netlink netlink, Poller poller, NodeLog log) {
        this.config = config;
        this.netlink = netlink;
        this.poller = poller;
        this.log = log;
        narrator = new RouteNarrator(config);
        sockets = new PacketSocket[config.interfaces().size()];
        router = new Router(config, this, this, new SplittableRandom());
        try {
            programs = new ProgramGateway(
                    config, netlink, poller, buffers, packet -> router.sendFromPrograms(packet, Clock.nowMillis()));
        } catch (LinuxException e) {
            log.line(e.getMessage() + ". Routing works, but programs in this node cannot reach the lab.");
        }
        for (int port = 0; port < sockets.length; port++) {
            router.setLinkUp(port, config.interfaces().get(port).loopback(), Clock.nowMillis());
        }
    }

    @Override
    public void plugged(NodeSpec.Link link, int kernelIndex) {
        int port = config.portNamed(link.name());
        netlink.disableArp(kernelIndex);
        sockets[port] = new PacketSocket(
                kernelIndex,
                poller,
                buffers,
                frame -> router.receive(port, frame, Clock.nowMillis()),
                () -> router.dropped(DropReason.SEND_FAILED));
    }

    @Override
    public void unplugged(NodeSpec.Link link) {
        int port = config.portNamed(link.name());
        requireNonNull(sockets[port]).close();
        sockets[port] = null;
    }

    @Override
    public void linkChanged(NodeSpec.Link link, int kernelIndex, boolean up) {
        router.setLinkUp(config.portNamed(link.name()), up, Clock.nowMillis());
    }

    @Override
    public long advance() {
        router.advance(Clock.nowMillis());
        return router.nextWakeMillis();
    }

    @Override
    public RouterState state() {
        for (PacketSocket socket : sockets) {
            if (socket != null) {
                socket.drain();
            }
        }
        advance();
        return router.state(Clock.nowMillis());
    }

    @Override
    public void transmit(int port, Frame frame) {
        requireNonNull(sockets[port]).send(frame);
    }

    @Override
    public boolean deliverToPrograms(Frame frame) {
        return programs != null && programs.deliver(frame);
    }

    @Override
    public void routeChanged(RouteChange change) {
        log.line(narrator.describe(change));
        if (programs != null) {
            try {
                programs.routeChanged(change);
            } catch (LinuxException e) {
                // A user may have changed the kernel's side; that must not stop the router.
                log.line(e.getMessage() + " (" + change.prefix() + ")");
            }
        }
    }
}
