package hoplab.router.ospf;

import hoplab.router.ip.Frame;
import hoplab.router.ip.Peer;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends packets to the right address (8.1), in pieces that fit the link (A.1). A null neighbour stands for all of them. */
final class PacketOutput {

    private static final int IP_HEADER_BYTES = 20;
    private static final int VIRTUAL_LINK_TTL = 100;

    /** A.1: the size that any path is taken to carry. */
    private static final int VIRTUAL_LINK_MTU = 576;

    private final OspfProcess process;
    private final ByteBuffer buffer = ByteBuffer.allocate(Frame.MTU);

    PacketOutput(OspfProcess process) {
        this.process = process;
    }

    /** How much fits into one packet after its header. */
    static int room(OspfInterface link) {
        return (link.virtual == null ? link.config.mtu() : VIRTUAL_LINK_MTU)
                - IP_HEADER_BYTES
                - PacketView.HEADER_BYTES
                - OspfAuthenticator.trailerBytes(link.settings.keys());
    }

    /** An LSA that is too large goes alone, in IP fragments. */
    void sendUpdates(OspfInterface link, @Nullable Neighbour to, List<Lsa> lsas) {
        int room = room(link) - OspfPacket.Update.FIXED_BYTES;
        for (int first = 0, end; first < lsas.size(); first = end) {
            int bytes = lsas.get(first).length();
            for (end = first + 1; end < lsas.size() && bytes + lsas.get(end).length() <= room; end++) {
                bytes += lsas.get(end).length();
            }
            send(link, to, new OspfPacket.Update(lsas.subList(first, end)));
        }
    }

    void sendAcknowledgments(OspfInterface link, @Nullable Neighbour to, List<Lsa> headers) {
        int most = room(link) / Lsa.HEADER_BYTES;
        for (int first = 0; first < headers.size(); first += most) {
            send(
                    link,
                    to,
                    new OspfPacket.Acknowledgment(headers.subList(first, Math.min(headers.size(), first + most))));
        }
    }

    void send(OspfInterface link, @Nullable Neighbour to, OspfPacket packet) {
        long now = process.now;
        int bytes = PacketView.HEADER_BYTES + packet.bytes() + OspfAuthenticator.trailerBytes(link.settings.keys());
        // 13.3 step 5: an LSA ages on its way.
        int delay = packet instanceof OspfPacket.Update ? link.settings.transmitDelay() : 0;
        PacketView view = PacketView.write(
                bytes <= buffer.capacity() ? buffer : ByteBuffer.allocate(bytes),
                process.routerId,
                link.area.id,
                packet,
                lsa -> lsa.age(now) + delay);
        process.authenticator.sign(view, link.settings.keys(), process.unixSeconds());
        Peer nextHop = nextHop(link, to, packet);
        int destination = link.virtual == null ? nextHop.address() : link.virtual.peerAddress;
        process.packetsOut[packet.type() - 1]++;
        process.host.observer().message(Ospf.TYPE.name(), link.port.index(), true, destination, view.bytes(), null);
        process.host
                .stack()
                .sendRaw(
                        link.port,
                        nextHop,
                        destination,
                        Ospf.IP_PROTOCOL,
                        link.virtual == null ? 1 : VIRTUAL_LINK_TTL,
                        view.bytes(),
                        now);
    }

    /** Where several routers share a link that is set to point-to-point, each gets its own packets by unicast. */
    private static Peer nextHop(OspfInterface link, @Nullable Neighbour to, OspfPacket packet) {
        if (link.virtual != null) {
            return Peer.unresolved(link.virtual.hops.getFirst().address(), 0);
        }
        if (to != null && (link.isBroadcast() || link.neighbours.size() > 1)) {
            return to.peer;
        }
        boolean toAll = packet instanceof OspfPacket.Hello || !link.isBroadcast() || link.isDesignated();
        return Peer.group(toAll ? Ospf.ALL_SPF_ROUTERS : Ospf.ALL_D_ROUTERS, 0);
    }
}
