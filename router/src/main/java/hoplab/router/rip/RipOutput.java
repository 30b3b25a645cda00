package hoplab.router.rip;

import hoplab.router.ip.IpStack;
import hoplab.router.ip.Peer;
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
    void sendRequest(RipInterface link) {
        packet.begin(RipPacket.REQUEST);
        packet.add(RipPacket.FAMILY_ANY, 0, 0, 0, RipSettings.STANDARD_INFINITY);
        requests++;
        send(link, RipPacket.ALL_ROUTERS);
    }

    void sendTable(RipInterface link, Peer to) {
        sendRoutes(link, database.all(), 0, to);
    }

    /** Sends what has changed since the interface's last update, and says whether there was anything. */
    boolean sendChanges(RipInterface link) {
        long before = responses;
        sendRoutes(link, database.changed(), link.announcedRevision, RipPacket.ALL_ROUTERS);
        return responses > before;
    }

    /** Answers a request for specific entries: exact matches, with no split horizon (3.9.1). */
    void sendAnswers(RipInterface link, Peer asker, RipPacket request) {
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
                flush(link, asker);
            }
        }
        flush(link, asker);
    }

    private void sendRoutes(RipInterface link, List<RipRoute> routes, long afterRevision, Peer to) {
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
                flush(link, to);
            }
        }
        flush(link, to);
    }

    private void flush(RipInterface link, Peer to) {
        if (packet.entryCount() > 0) {
            responses++;
            send(link, to);
            packet.begin(RipPacket.RESPONSE);
        }
    }

    private void send(RipInterface link, Peer to) {
        stack.sendOnLink(link.port, RipPacket.UDP_PORT, to, packet.bytes());
    }
}
