package hoplab.router.bgp;

import hoplab.router.ip.Port;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.MappedList;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.ProtocolHost;
import hoplab.router.table.Route;
import hoplab.router.table.RouteType;
import hoplab.router.tcp.TcpEndpoint;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One running BGP speaker, with one AS and one router id. */
final class BgpProcess {
    final ProtocolHost host;
    final TcpEndpoint tcp;
    final Ipv4Address routerId;
    final Rib rib;
    final MessageWriter writer = new MessageWriter();
    final Map<Ipv4Address, Peering> peerings = new LinkedHashMap<>();

    /** By the types of message, from 1. */
    final long[] messagesIn = new long[BgpMessage.ROUTE_REFRESH];

    final long[] messagesOut = new long[BgpMessage.ROUTE_REFRESH];
    BgpOptions options;
    Import importRules;
    Export exportRules;
    long now;
    long revision;

    /** The last change of a setting, a link or a peering. */
    long disturbedMillis;

    /** Whether the ways to the neighbours may have changed. */
    private boolean exitsStale;

    BgpProcess(ProtocolHost host, TcpEndpoint tcp, BgpOptions options, Ipv4Address routerId) {
        this.host = host;
        this.tcp = tcp;
        this.options = options;
        this.routerId = routerId;
        importRules = new Import(options, routerId, host.stack()::isOwnAddress);
        exportRules = new Export(options, routerId);
        rib = new Rib(this);
    }

    void configure(BgpOptions next) {
        options = next;
        importRules = new Import(next, routerId, host.stack()::isOwnAddress);
        exportRules = new Export(next, routerId);
        for (Peering peering : List.copyOf(peerings.values())) {
            if (next.neighbour(peering.settings.address()) == null) {
                peering.reset(BgpError.PEER_REMOVED);
                peerings.remove(peering.settings.address());
            }
        }
        for (NeighbourSettings neighbour : next.neighbours()) {
            peerings.computeIfAbsent(neighbour.address(), _ -> new Peering(this, neighbour))
                    .configure(neighbour);
        }
        rib.reconsiderAll();
        peerings.values().forEach(Peering::enforceLimits);
        linksChanged();
    }

    void linksChanged() {
        exitsStale = true;
        disturbed();
    }

    void disturbed() {
        revision++;
        disturbedMillis = now;
        rib.forgetChurn();
    }

    void tableChanged(Prefix prefix, boolean ofOtherSource) {
        rib.tableChanged(prefix);
        if (ofOtherSource) {
            rib.nextHops.otherRoutesChanged();
        }
        exitsStale |= ofOtherSource || hasFarNeighbourIn(prefix);
    }

    /** Returns the time at which more is due. */
    long advance() {
        findExits();
        peerings.values().forEach(Peering::advance);
        long nextMillis = rib.decide();
        findExits();
        for (Peering peering : peerings.values()) {
            nextMillis = Math.min(nextMillis, peering.send());
        }
        return nextMillis;
    }

    void findExits() {
        if (exitsStale) {
            exitsStale = false;
            peerings.values().forEach(Peering::findExit);
        }
    }

    /** The interface that is up and has the address in its subnet; of several, the most specific. */
    @Nullable
    Port linkTo(Ipv4Address neighbour) {
        for (int length = 31; length > 0; length--) {
            Route route = host.table().get(Prefix.containing(neighbour.bits(), length));
            Port port = route != null && route.type().is(RouteType.CONNECTED)
                    ? host.stack().ports().get(route.port())
                    : null;
            if (port != null && port.isNeighbour(neighbour.bits())) {
                return port;
            }
        }
        return null;
    }

    @Nullable
    Port exitTo(Ipv4Address neighbour) {
        Route route = host.table().longestMatch(neighbour.bits());
        Port port =
                route == null || route.discards() ? null : host.stack().ports().get(route.port());
        return port == null || port.isLoopback() || host.stack().isOwnAddress(neighbour.bits()) ? null : port;
    }

    /** 10: between 0.75 and 1 times as long. */
    long jittered(long millis) {
        return millis < 4 ? millis : millis - host.random().nextLong(millis / 4);
    }

    /** The neighbours are sorted, so the first from the prefix's start on tells. */
    private boolean hasFarNeighbourIn(Prefix prefix) {
        List<NeighbourSettings> all = options.neighbours();
        int found = Collections.binarySearch(
                new MappedList<>(all, NeighbourSettings::address), new Ipv4Address(prefix.network()));
        int at = found < 0 ? -found - 1 : found;
        return at < all.size() && prefix.contains(all.get(at).address());
    }
}
