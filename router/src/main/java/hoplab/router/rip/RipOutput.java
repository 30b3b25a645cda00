package hoplab.router.rip;

import hoplab.router.ip.Datagram;
import hoplab.router.ip.IpStack;
import hoplab.router.net.Prefix;
import java.util.List;

/** Writes and sends RIP messages (3.10.2). */
final class RipOutput {
    private final RipDatabase database;
    private final IpStack stack;
    private final RipPacket packet = RipPacket.allocate();
    private long requests;
    private long responses;

    RipOutput(RipDatabase database, IpStack stack) {
        this.database = database;
        this.stack = stack;
    }

    long requests() {
        return requests;
    }

    long responses() {
        return responses;
    }

    /** Asks all neighbours for their whole tables (3.9.1). */
    void sendRequest(RipInterface link, long nowMillis) {
        packet.begin(RipPacket.REQUEST);
        packet.add(RipPacket.FAMILY_ANY, 0, 0, 0, RipSettings.STANDARD_INFINITY);
        requests++;
        send(link, RipPacket.MULTICAST_GROUP, RipPacket.UDP_PORT, nowMillis);
    }

    void sendTable(RipInterface link, int destination, int udpPort, long nowMillis) {
        sendRoutes(link, database.all(), 0, destination, udpPort, nowMillis);
    }

    /** Sends what has changed since the interface's last update, and says whether there was anything. */
    boolean sendChanges(RipInterface link, long nowMillis) {
        long before = responses;
        sendRoutes(
                link,
                database.changed(),
                link.announcedRevision,
                RipPacket.MULTICAST_GROUP,
                RipPacket.UDP_PORT,
                nowMillis);
        return responses > before;
    }

    /** Answers a request for specific entries: exact matches, with no split horizon (3.9.1). */
    void sendAnswers(RipInterface link, Datagram asker, RipPacket request, long nowMillis) {
        packet.begin(RipPacket.RESPONSE);
        for (int entry = 0; entry < request.entryCount(); entry++) {
            int address = request.address(entry);
            int length = Destinations.length(address, request.mask(entry), link.port.subnet());
            boolean valid = request.family(entry) == RipPacket.FAMILY_IPV4 && length != Destinations.INVALID;
            RipRoute route = valid ? database.find(address, length) : null;
            packet.add(
                    request.family(entry),
                    route == null ? request.tag(entry) : route.tag,
                    address,
                    request.mask(entry),
                    route == null ? database.infinity() : route.metric);
            if (packet.isFull()) {
                flush(link, asker.source(), asker.sourcePort(), nowMillis);
            }
        }
        flush(link, asker.source(), asker.sourcePort(), nowMillis);
    }

    private void sendRoutes(
            RipInterface link,
            List<RipRoute> routes,
            long afterRevision,
            int destination,
            int udpPort,
            long nowMillis) {
        packet.begin(RipPacket.RESPONSE);
        for (RipRoute route : routes) {
            int metric = Metrics.advertised(
                    route.metric,
                    route.port == link.port.index(),
                    route.isConnected(),
                    link.settings.splitHorizon(),
                    database.infinity());
            if (metric == Metrics.OMITTED || route.revision <= afterRevision) {
                continue;
            }
            Prefix prefix = route.prefix();
            packet.add(RipPacket.FAMILY_IPV4, route.tag, prefix.network(), Prefix.mask(prefix.length()), metric);
            if (packet.isFull()) {
                flush(link, destination, udpPort, nowMillis);
            }
        }
        flush(link, destination, udpPort, nowMillis);
    }

    private void flush(RipInterface link, int destination, int udpPort, long nowMillis) {
        if (packet.entryCount() > 0) {
            responses++;
            send(link, destination, udpPort, nowMillis);
            packet.begin(RipPacket.RESPONSE);
        }
    }

    private void send(RipInterface link, int destination, int udpPort, long nowMillis) {
        Datagram datagram = new Datagram(link.port.address(), RipPacket.UDP_PORT, destination, udpPort, packet.bytes());
        stack.sendOnLink(link.port, datagram, nowMillis);
    }
}
