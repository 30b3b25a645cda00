package hoplab.router.ospf;

import hoplab.router.ip.Datagram;
import hoplab.router.ip.Peer;
import hoplab.router.ip.Port;
import hoplab.router.net.Ipv4Address;
import org.jspecify.annotations.Nullable;

/** Checks each packet that arrives (8.2), and hands it on. */
record PacketInput(OspfProcess process) {
    /** Returns why the packet was dropped, if it was. */
    @Nullable
    OspfDrop receive(Port port, Datagram datagram) {
        OspfInterface arrival = process.interfaceOn(port);
        PacketView view = new PacketView(datagram.payload());
        if (arrival == null) {
            return OspfDrop.OFF;
        }
        if (!arrival.speaks()) {
            return OspfDrop.PASSIVE;
        }
        if (datagram.destination() == Ospf.ALL_D_ROUTERS && !arrival.isDesignated()) {
            return OspfDrop.NOT_DESIGNATED;
        }
        if (!view.hasHeader()) {
            return OspfDrop.MALFORMED;
        }
        if (view.version() != PacketView.VERSION) {
            return OspfDrop.VERSION;
        }
        OspfPacket packet = view.parse(process.now);
        if (packet == null || view.routerId() == 0) {
            return OspfDrop.MALFORMED;
        }
        boolean virtual = view.area() == Ospf.BACKBONE
                && !arrival.area.isBackbone()
                && Ipv4Address.isUnicast(datagram.destination());
        OspfInterface link = virtual ? process.virtualLink(arrival.area.id, view.routerId()) : arrival;
        if (link == null || !link.isUp()) {
            return OspfDrop.NO_VIRTUAL_LINK;
        }
        OspfDrop fault = accept(link, datagram.source(), view, packet);
        if (fault == null) {
            process.packetsIn[packet.type() - 1]++;
        } else if (packet instanceof OspfPacket.Hello && fault != OspfDrop.CHECKSUM) {
            process.hellos.reject(link, datagram.source().address(), view.routerId(), fault);
        }
        return fault;
    }

    private @Nullable OspfDrop accept(OspfInterface link, Peer source, PacketView view, OspfPacket packet) {
        if (view.area() != link.area.id) {
            return OspfDrop.AREA;
        }
        if (link.isBroadcast() && !link.port.subnet().contains(source.address())) {
            return OspfDrop.NOT_ON_SUBNET;
        }
        if (view.routerId() == process.routerId || source.address() == link.address()) {
            return OspfDrop.OWN_ROUTER_ID;
        }
        OspfDrop fault = process.authenticator.check(view, link.settings.keys());
        if (fault != null) {
            return fault;
        }
        Neighbour from = link.neighbour(source.address(), view.routerId());
        int sequence = view.authType() == PacketView.DIGEST_AUTH ? view.cryptoSequence() : 0;
        if (from != null && view.authType() == PacketView.DIGEST_AUTH) {
            // D.3: an equal number is valid.
            if (Integer.compareUnsigned(sequence, from.cryptoSequence) < 0) {
                return OspfDrop.REPLAYED;
            }
            from.cryptoSequence = sequence;
        }
        if (packet instanceof OspfPacket.Hello hello) {
            return process.hellos.receive(link, source, view.routerId(), sequence, hello);
        }
        if (from == null || from.id != view.routerId()) {
            return OspfDrop.NOT_A_NEIGHBOUR;
        }
        if (packet instanceof OspfPacket.Description description) {
            return process.exchange.receive(from, description);
        }
        if (!from.state.isAtLeast(NeighbourState.EXCHANGE)) {
            return OspfDrop.NOT_ADJACENT;
        }
        if (packet instanceof OspfPacket.Request request) {
            return process.exchange.answer(from, request);
        }
        if (packet instanceof OspfPacket.Update update) {
            return process.flooding.receive(from, update);
        }
        process.flooding.acknowledged(from, ((OspfPacket.Acknowledgment) packet).headers());
        return null;
    }
}
