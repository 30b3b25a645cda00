package hoplab.router.rip;

import hoplab.router.ip.Datagram;
import hoplab.router.ip.DropReason;
import hoplab.router.ip.DropSink;
import hoplab.router.ip.IpStack;
import hoplab.router.ip.Peer;
import hoplab.router.net.Ipv4Address;
import org.jspecify.annotations.Nullable;

/** Checks received messages, and acts on the good ones (3.9). */
final class RipInput {
    private final RipDatabase database;
    private final RipOutput output;
    private final IpStack stack;
    private final DropSink drops;
    private long requests;
    private long responses;

    RipInput(RipDatabase database, RipOutput output, IpStack stack, DropSink drops) {
        this.database = database;
        this.output = output;
        this.stack = stack;
        this.drops = drops;
    }

    long requests() {
        return requests;
    }

    long responses() {
        return responses;
    }

    void receive(RipInterface link, Datagram datagram, long nowMillis) {
        RipPacket packet = new RipPacket(datagram.payload());
        DropReason fault = check(link, datagram, packet);
        if (fault != null) {
            drops.dropped(fault);
        } else if (packet.command() == RipPacket.REQUEST) {
            requests++;
            answer(link, datagram.source(), packet);
        } else {
            responses++;
            learn(link, datagram, packet, nowMillis);
        }
    }

    private @Nullable DropReason check(RipInterface link, Datagram datagram, RipPacket packet) {
        if (!packet.isWellFormed()) {
            return DropReason.RIP_MALFORMED;
        }
        // 5: version 0 is void, and a later version is read as ours. 5.1: the receive switch stands at "RIP-2 only".
        if (packet.version() < RipPacket.VERSION) {
            return DropReason.RIP_VERSION;
        }
        // 5.2: a router that does not authenticate discards authenticated messages.
        if (packet.entryCount() > 0 && packet.family(0) == RipPacket.FAMILY_AUTHENTICATION) {
            return DropReason.RIP_AUTHENTICATED;
        }
        if (!link.port.isNeighbour(datagram.source().address())
                || stack.isOwnAddress(datagram.source().address())) {
            return DropReason.RIP_NOT_A_NEIGHBOUR;
        }
        boolean fromRouter = datagram.source().udpPort() == RipPacket.UDP_PORT;
        if (packet.command() == RipPacket.RESPONSE) {
            return fromRouter ? null : DropReason.RIP_SOURCE_PORT;
        }
        return link.settings.passive() ? DropReason.RIP_PASSIVE : null;
    }

    /** 3.9.1. */
    private void answer(RipInterface link, Peer from, RipPacket request) {
        boolean wholeTable = request.entryCount() == 1
                && request.family(0) == RipPacket.FAMILY_ANY
                && (request.metric(0) == RipSettings.STANDARD_INFINITY || request.metric(0) == database.infinity());
        if (wholeTable) {
            output.sendTable(link, from);
        } else {
            output.sendAnswers(link, from, request);
        }
    }

    /** 3.9.2. A bad entry is not a bad packet. */
    private void learn(RipInterface link, Datagram from, RipPacket response, long nowMillis) {
        if (from.destination() == link.port.address()) {
            link.repeatGreetingMillis = RipInterface.NEVER;
        }
        Offer offer = new Offer(link, new Ipv4Address(from.source().address()));
        for (int entry = 0; entry < response.entryCount(); entry++) {
            long metric = response.metric(entry);
            offer.network = response.address(entry);
            offer.length = Destinations.length(offer.network, response.mask(entry), link.port.subnet());
            if (response.family(entry) != RipPacket.FAMILY_IPV4
                    || offer.length == Destinations.INVALID
                    || metric < 1
                    || metric > database.infinity()) {
                drops.dropped(DropReason.RIP_BAD_ENTRY);
                continue;
            }
            offer.metric = Metrics.onArrival((int) metric, link.cost, database.infinity());
            // 4.4: a next hop that cannot be reached directly stands for the sender.
            offer.nextHop = link.port.isNeighbour(response.nextHop(entry))
                    ? response.nextHop(entry)
                    : from.source().address();
            offer.tag = response.tag(entry);
            database.consider(offer, nowMillis);
        }
    }
}
