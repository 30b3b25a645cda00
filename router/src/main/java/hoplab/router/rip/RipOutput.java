package hoplab.router.rip;

import hoplab.router.ip.Peer;
import hoplab.router.net.Prefix;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes and sends RIP messages (3.10.2). */
final class RipOutput {
    private final RipParts parts;
    private final RipDatabase database;
    private final RipPacket packet = RipPacket.allocate();
    long requests;
    long responses;

    RipOutput(RipParts parts) {
        this.parts = parts;
        this.database = parts.database();
    }

    /** Asks all neighbours for their whole tables (3.9.1). */
    void sendRequest(RipInterface link, long nowMillis) {
        Run run = new Run(link, null, RipPacket.REQUEST, link.settings.sentVersion(), nowMillis);
        run.add(RipPacket.FAMILY_ANY, 0, 0, 0, 0, RipSettings.STANDARD_INFINITY);
        run.flush();
    }

    void sendTable(RipInterface link, long nowMillis) {
        sendRoutes(link, database.all(), null, link.settings.sentVersion(), nowMillis);
        if (!link.withdrawn.isEmpty()) {
            link.withdrawn.values().removeIf(untilMillis -> untilMillis < nowMillis);
            link.withdrawn.keySet().removeAll(advertised(link, link.settings));
            Run run = new Run(link, null, RipPacket.RESPONSE, link.settings.sentVersion(), nowMillis);
            link.withdrawn.keySet().forEach(prefix -> run.entry(prefix, database.infinity(), 0, 0));
            run.flush();
        }
    }

    /** To the neighbours, a route that a new filter keeps back is deleted: metric 16, for the garbage time (3.8). */
    void withdrawFiltered(RipInterface link, RipSettings before, long nowMillis) {
        Set<Prefix> gone = advertised(link, before);
        gone.removeAll(advertised(link, link.settings));
        gone.forEach(prefix -> link.withdrawn.put(prefix, nowMillis + link.settings.garbageMillis()));
    }

    /** Sends what has changed since the interface's last update, and says whether there was anything. */
    boolean sendChanges(RipInterface link, long nowMillis) {
        long before = responses;
        List<RipRoute> routes = database.changedAfter(link.announcedRevision);
        if (link.settings.sentVersion() == 1) {
            // A summary's metric also depends on the routes that have not changed.
            Set<@Nullable Prefix> entries = new HashSet<>();
            routes.forEach(route -> entries.add(Destinations.inVersionOne(route.prefix(), link.port.subnet())));
            routes = database.all().stream()
                    .filter(route -> entries.contains(Destinations.inVersionOne(route.prefix(), link.port.subnet())))
                    .toList();
        }
        sendRoutes(link, routes, null, link.settings.sentVersion(), nowMillis);
        return responses > before;
    }

    void answerWithTable(RipInterface link, Peer asker, int version, long nowMillis) {
        sendRoutes(link, database.all(), asker, version, nowMillis);
    }

    /** Answers a request for specific entries: exact matches, with no split horizon (3.9.1). */
    void answerEntries(RipInterface link, Peer asker, RipPacket request, int version, long nowMillis) {
        Run run = new Run(link, asker, RipPacket.RESPONSE, version, nowMillis);
        for (int entry = 0; entry < request.entryCount(); entry++) {
            int address = request.address(entry);
            int length = Destinations.length(address, request.mask(entry), link.port.subnet());
            boolean valid = request.family(entry) == RipPacket.FAMILY_IPV4 && length != Destinations.INVALID;
            RipRoute route =
                    valid && link.settings.out().permits(address, length) ? database.find(address, length) : null;
            Policy out = link.settings.out();
            int infinity = database.infinity();
            int metric = route == null ? 0 : out.mappedMetric(address, length, route.metric, route.tag, infinity);
            run.add(
                    request.family(entry),
                    route == null || metric == 0
                            ? request.tag(entry)
                            : out.mappedTag(address, length, route.metric, route.tag),
                    address,
                    request.mask(entry),
                    0,
                    metric == 0 ? infinity : Math.min(metric + out.offset(), infinity));
        }
        run.flush();
    }

    private Set<Prefix> advertised(RipInterface link, RipSettings settings) {
        Set<Prefix> prefixes = new HashSet<>();
        new Advertiser(link.port.index(), link.port.subnet(), settings, database.infinity())
                .advertise(database.all(), settings.sentVersion(), (prefix, _, _, _) -> prefixes.add(prefix));
        return prefixes;
    }

    private void sendRoutes(
            RipInterface link, List<RipRoute> routes, @Nullable Peer asker, int version, long nowMillis) {
        Run run = new Run(link, asker, RipPacket.RESPONSE, version, nowMillis);
        new Advertiser(link.port.index(), link.port.subnet(), link.settings, database.infinity())
                .advertise(routes, version, run);
        run.flush();
    }

    /** A series of messages, to an asker or else to all whom the interface speaks to. */
    private final class Run implements Advertiser.Sink {
        private final RipInterface link;
        private final @Nullable Peer asker;
        private final int command;
        private final int version;
        private final @Nullable Key key;
        private final long nowMillis;

        Run(RipInterface link, @Nullable Peer asker, int command, int version, long nowMillis) {
            this.link = link;
            this.asker = asker;
            this.command = command;
            this.version = version;
            this.nowMillis = nowMillis;
            key = parts.authenticator().keyFor(link, nowMillis);
            packet.begin(command, version, key != null);
        }

        @Override
        public void entry(Prefix prefix, int metric, int nextHop, int tag) {
            add(RipPacket.FAMILY_IPV4, tag, prefix.network(), Prefix.mask(prefix.length()), nextHop, metric);
        }

        void add(int family, int tag, int address, int mask, int nextHop, int metric) {
            packet.add(family, version == 1 ? 0 : tag, address, version == 1 ? 0 : mask, nextHop, metric);
            if (packet.isFull(key == null ? 0 : Authenticator.trailerBytes(key))) {
                flush();
            }
        }

        void flush() {
            if (packet.entryCount() == 0) {
                return;
            }
            if (key != null) {
                parts.authenticator().sign(packet.bytes(), key, nowMillis);
            }
            if (asker != null) {
                send(asker);
            } else {
                if (!link.settings.passive()) {
                    send(link.settings.send() == RipSettings.Send.V2 ? RipPacket.ALL_ROUTERS : RipPacket.EVERYONE);
                }
                link.settings
                        .neighbours()
                        .forEach(address -> send(Peer.unresolved(address.bits(), RipPacket.UDP_PORT)));
            }
            packet.begin(command, version, key != null);
        }

        private void send(Peer to) {
            requests += command == RipPacket.REQUEST ? 1 : 0;
            responses += command == RipPacket.RESPONSE ? 1 : 0;
            parts.observer().ripMessage(link.port.index(), true, to.address(), packet.bytes(), null);
            parts.stack().sendOnLink(link.port, RipPacket.UDP_PORT, to, packet.bytes(), nowMillis);
        }
    }
}
