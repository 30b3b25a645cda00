package hoplab.cli.sim;

import hoplab.node.multicast.Burst;
import hoplab.node.multicast.GroupHost;
import hoplab.node.multicast.GroupJoin;
import hoplab.node.multicast.GroupReply;
import hoplab.node.multicast.GroupRequest;
import hoplab.router.igmp.IgmpCodec;
import hoplab.router.igmp.IgmpHost;
import hoplab.router.igmp.IgmpMessage;
import hoplab.router.ip.Frame;
import hoplab.router.ip.GroupOutput;
import hoplab.router.ip.IpPacket;
import hoplab.router.ip.IpStack;
import hoplab.router.ip.Port;
import hoplab.router.net.Ipv4Address;
import hoplab.router.timer.Timers;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** The groups of a host in virtual time. */
final class SimGroups implements GroupHost.Stack {
    private final Timers timers = new Timers();
    private final GroupHost host = new GroupHost(this, timers);
    private final Port port;
    private final GroupOutput output;
    private final IgmpHost igmp;
    private boolean wasUp;

    SimGroups(IpStack stack, RandomGenerator random) {
        port = stack.ports().getFirst();
        output = stack.listenToGroups(this::receive);
        igmp = new IgmpHost(timers, random, this::send);
    }

    List<GroupJoin> joins() {
        return host.joins();
    }

    GroupReply answer(GroupRequest request, long nowMillis) {
        timers.setNow(nowMillis);
        return host.answer(request);
    }

    /** Does what is due, and says when more is. */
    long advance(long nowMillis) {
        timers.advance(nowMillis);
        if (port.isUp() && !wasUp) {
            igmp.linkCameUp();
        }
        wasUp = port.isUp();
        return timers.nextWakeMillis();
    }

    @Override
    public void join(GroupJoin join) {
        igmp.join(join.group().bits(), sourceOf(join));
    }

    @Override
    public void leave(GroupJoin join) {
        igmp.leave(join.group().bits(), sourceOf(join));
    }

    @Override
    public boolean send(Ipv4Address group, int ttl, byte[] payload) {
        if (port.isUp()) {
            output.sendUdp(port, group.bits(), Burst.UDP_PORT, ttl, ByteBuffer.wrap(payload));
        }
        return port.isUp();
    }

    private void send(IgmpMessage message) {
        if (port.isUp()) {
            output.sendIgmp(port, message.destination(), IgmpCodec.write(message));
        }
    }

    private boolean receive(Port arrival, Frame packet, long nowMillis) {
        timers.setNow(nowMillis);
        if (IpPacket.protocol(packet) == IpPacket.IGMP) {
            Optional.ofNullable(IgmpCodec.read(IpPacket.payload(packet))).ifPresent(igmp::receive);
            return true;
        }
        if (!igmp.accepts(IpPacket.source(packet), IpPacket.destination(packet))) {
            return false;
        }
        Optional.ofNullable(IpPacket.udpPayload(packet, Burst.UDP_PORT)).ifPresent(host::arrived);
        return true;
    }

    private static int sourceOf(GroupJoin join) {
        return join.source() == null ? IgmpHost.ANY_SOURCE : join.source().bits();
    }
}
