package hoplab.router.pim;

import hoplab.router.igmp.IgmpCodec;
import hoplab.router.igmp.IgmpDrop;
import hoplab.router.igmp.IgmpMessage;
import hoplab.router.igmp.IgmpRouter;
import hoplab.router.ip.Datagram;
import hoplab.router.ip.DropCause;
import hoplab.router.ip.Frame;
import hoplab.router.ip.IpPacket;
import hoplab.router.ip.Port;
import hoplab.router.net.Groups;
import hoplab.router.net.Ipv4Address;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks what arrives, and hands it to the part that it is for. */
final class PimInput {
    private final PimProcess process;

    PimInput(PimProcess process) {
        this.process = process;
    }

    /** Takes an IGMP message or a user's packet. Returns false for one that no router forwards. */
    boolean receiveForGroup(Port port, Frame packet) {
        PimInterface link = process.link(port.index());
        int source = IpPacket.source(packet);
        int group = IpPacket.destination(packet);
        if (IpPacket.protocol(packet) == IpPacket.IGMP) {
            receiveIgmp(port, link == null ? null : link.members.igmp(), packet);
        } else if (!Groups.isRouted(group)) {
            return false;
        } else if (link == null || link.mode == null) {
            process.flows.of(source, group).drop(PimDrop.OFF);
        } else {
            FlowCounters.Flow flow = process.flows.of(source, group);
            flow.received(link);
            if (link.mode == PimMode.DENSE) {
                process.dense.forward(link, packet, flow);
            } else {
                process.sparse.forward(link, packet, flow);
            }
        }
        return true;
    }

    /** Takes a PIM message. The observer hears of it before it hears of what it causes. */
    void receive(Port port, Datagram datagram) {
        int sender = datagram.source().address();
        PimInterface link = process.link(port.index());
        PimMessage message = PimReader.read(datagram.payload(), sender);
        PimDrop fault = message == null ? PimDrop.MALFORMED : check(link, datagram, message);
        observe(port, sender, datagram.payload(), fault);
        if (message == null || fault != null) {
            return;
        }
        process.output.countReceived(PimOutput.name(message));
        PimNeighbour neighbour = link == null ? null : link.neighbour(sender);
        if (message instanceof PimMessage.Register register) {
            process.sparse.register(sender, datagram.destination(), register);
        } else if (message instanceof PimMessage.RegisterStop stop) {
            process.sparse.registerStop(sender, stop);
        } else if (message instanceof PimMessage.Hello hello && link != null) {
            Optional.ofNullable(link.heard(datagram.source(), hello)).ifPresent(process.host.drops()::dropped);
        } else if (neighbour != null && neighbour.link.mode == PimMode.DENSE) {
            process.dense.receive(neighbour, message);
        } else if (neighbour != null) {
            process.sparse.receive(neighbour, message);
        }
    }

    private @Nullable PimDrop check(@Nullable PimInterface link, Datagram datagram, PimMessage message) {
        if (!PimReader.hasRightChecksum(datagram.payload())) {
            return PimDrop.CHECKSUM;
        }
        if (message instanceof PimMessage.Other) {
            return PimDrop.UNKNOWN_TYPE;
        }
        boolean isRouted = message instanceof PimMessage.Register || message instanceof PimMessage.RegisterStop;
        boolean isGraft = message instanceof PimMessage.JoinPrune each && each.kind() != PimMessage.Kind.JOIN_PRUNE;
        if ((isRouted || isGraft)
                ? !process.host.stack().isOwnAddress(datagram.destination())
                : datagram.destination() != PimMessage.ALL_PIM_ROUTERS) {
            return PimDrop.WRONG_DESTINATION;
        }
        if (!hasSoundAddresses(message)) {
            return PimDrop.BAD_GROUP;
        }
        if (isRouted) {
            return null;
        }
        int sender = datagram.source().address();
        if (link == null || link.mode == null) {
            return PimDrop.OFF;
        }
        if (!link.port.isNeighbour(sender)) {
            return PimDrop.NOT_ON_SUBNET;
        }
        if (!(message instanceof PimMessage.Hello) && link.neighbour(sender) == null) {
            return PimDrop.NOT_A_NEIGHBOUR;
        }
        return link.mode == PimMode.SPARSE && (isGraft || message instanceof PimMessage.StateRefresh)
                ? PimDrop.WRONG_MODE
                : null;
    }

    private static boolean hasSoundAddresses(PimMessage message) {
        return switch (message) {
            case PimMessage.Register register ->
                Groups.isRouted(register.group()) && Ipv4Address.isUnicast(register.source());
            case PimMessage.StateRefresh refresh ->
                Groups.isRouted(refresh.group()) && Ipv4Address.isUnicast(refresh.source());
            case PimMessage.Assert claim ->
                Groups.isRouted(claim.group()) && (claim.source() == 0 || Ipv4Address.isUnicast(claim.source()));
            case PimMessage.JoinPrune each ->
                each.groups().stream()
                        .allMatch(set -> Groups.isRouted(set.group())
                                && Stream.concat(set.joins().stream(), set.prunes().stream())
                                        .allMatch(source -> Ipv4Address.isUnicast(source.address())));
            default -> true;
        };
    }

    private void receiveIgmp(Port port, @Nullable IgmpRouter igmp, Frame packet) {
        int sender = IpPacket.source(packet);
        ByteBuffer bytes = IpPacket.payload(packet);
        IgmpMessage message = IgmpCodec.read(bytes);
        if (igmp == null || message == null) {
            observe(port, sender, bytes, igmp == null ? IgmpDrop.OFF : IgmpDrop.MALFORMED);
        } else if (!IgmpCodec.hasRightChecksum(bytes)) {
            observe(port, sender, bytes, IgmpDrop.CHECKSUM);
        } else if (IpPacket.ttl(packet) != 1) {
            observe(port, sender, bytes, IgmpDrop.TTL);
        } else if (sender != 0 && !port.isNeighbour(sender)) {
            // RFC 3376 9.2.
            observe(port, sender, bytes, IgmpDrop.NOT_ON_SUBNET);
        } else {
            observe(port, sender, bytes, null);
            process.output.countReceived(PimOutput.name(message));
            igmp.receive(sender, message);
        }
    }

    private void observe(Port port, int sender, ByteBuffer message, @Nullable DropCause fault) {
        if (fault != null) {
            process.host.drops().dropped(fault);
        }
        process.host.observer().message(Pim.TYPE.name(), port.index(), false, sender, message, fault);
    }
}
