package hoplab.router.rip;

import hoplab.Internal;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterState;
import hoplab.router.ip.DropReason;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One live RIP interface in a snapshot of its router. It can foresee what a neighbour's next update will do. */
public record RipEndpoint(RipState rip, int port, InterfaceAddress address, int cost, RipSettings settings) {
    /** An entry of an update as its receiver reads it, with the metric that it would store. */
    record Reading(Prefix prefix, int metric, int nextHop, int tag) {}

    /** Nothing if the interface is down, or runs no RIP. */
    @Internal
    public static Optional<RipEndpoint> of(RouterState router, String interfaceName) {
        for (int port = 0; port < router.ports().size(); port++) {
            InterfaceConfig config = router.ports().get(port).config();
            RipSettings settings = Rip.settings(config);
            if (config.name().equals(interfaceName)
                    && settings != null
                    && config.isUsable()
                    && router.ports().get(port).up()) {
                return Optional.of(new RipEndpoint(Rip.state(router), port, config.address(), config.cost(), settings));
            }
        }
        return Optional.empty();
    }

    /** Whether this interface accepts updates from another one on its segment. */
    public boolean hears(RipEndpoint sender) {
        return whyRejects(sender) == null;
    }

    /** @deprecated use {@link #whyRejects} */
    @Deprecated
    public @Nullable DropReason whyDeafTo(RipEndpoint sender) {
        RipDrop cause = whyRejects(sender);
        return cause == null ? null : cause.released();
    }

    /** The reason under which the sender's updates are dropped; {@code PASSIVE} if it sends none here. */
    @Internal
    public @Nullable RipDrop whyRejects(RipEndpoint sender) {
        if (!sender.settings.speaksTo(address.address().bits())) {
            return RipDrop.PASSIVE;
        }
        if (!address.isNeighbour(sender.address.address().bits())) {
            return RipDrop.NOT_A_NEIGHBOUR;
        }
        if (!settings.receives(sender.settings.sentVersion())) {
            return RipDrop.VERSION;
        }
        Key sent = sender.sendingKey();
        if (sent == null) {
            return settings.keys().isEmpty() ? null : RipDrop.UNAUTHENTICATED;
        }
        Key own = KeyChain.forReceiving(settings.keys(), sent.type() == Key.Type.PLAIN, sent.id(), rip.uptimeMillis());
        if (own == null) {
            return settings.keys().isEmpty() ? RipDrop.AUTHENTICATED : RipDrop.UNKNOWN_KEY;
        }
        return own.type() == sent.type() && own.secret() == sent.secret() ? null : RipDrop.WRONG_KEY;
    }

    public @Nullable Key sendingKey() {
        return KeyChain.forSending(settings.keys(), rip.uptimeMillis());
    }

    /** A prefix whose route the sender's next full update would change, or would fail to refresh. */
    public Optional<Prefix> firstDisagreement(RipEndpoint sender) {
        Iterator<Reading> offers = usableOffers(sender, sender.rip.routes()).iterator();
        Reading next = offers.hasNext() ? offers.next() : null;
        for (RipState.Entry held : rip.routes()) {
            int order = next == null ? 1 : next.prefix.compareTo(held.prefix());
            if (order < 0) {
                break;
            }
            if (wouldChange(held, sender, order == 0 ? next : null)) {
                return Optional.of(held.prefix());
            }
            if (order == 0) {
                next = offers.hasNext() ? offers.next() : null;
            }
        }
        return next == null || rip.routes().size() >= RipDatabase.MAX_ROUTES
                ? Optional.empty()
                : Optional.of(next.prefix);
    }

    /** Whether the route is usable and was learned on this interface. */
    public boolean learned(RipState.Entry route) {
        return route.leavesBy(port) && route.learnedFrom() != null && route.metric() < rip.infinity();
    }

    Advertiser advertiser() {
        return new Advertiser(port, address.subnet(), settings, rip.infinity());
    }

    /** Sorted by prefix. */
    List<Reading> usableOffers(RipEndpoint sender, List<RipState.Entry> routes) {
        int version = sender.settings.sentVersion();
        List<Reading> offers = new ArrayList<>();
        sender.advertiser().advertise(routes, version, (sent, metric, nextHop, tag) -> {
            Prefix prefix = read(sent, version);
            if (prefix == null) {
                return;
            }
            Policy in = settings.in();
            int mapped = in.mappedMetric(prefix.network(), prefix.length(), metric, tag, rip.infinity());
            int stored = mapped + cost + in.offset();
            if (mapped > 0 && stored < rip.infinity() && in.permits(prefix.network(), prefix.length())) {
                int via = nextHop != 0 && address.isNeighbour(nextHop)
                        ? nextHop
                        : sender.address.address().bits();
                offers.add(
                        new Reading(prefix, stored, via, in.mappedTag(prefix.network(), prefix.length(), metric, tag)));
            }
        });
        return offers;
    }

    /** The prefix that this interface makes of an entry, or null if it ignores it. */
    @Nullable
    Prefix read(Prefix sent, int version) {
        if (sent.length() > 0 && !Ipv4Address.isUnicast(sent.network())) {
            return null;
        }
        if (version > 1) {
            return sent;
        }
        Prefix subnet = address.subnet();
        boolean ignored = rip.routes().stream()
                .anyMatch(own -> own.origin() == Origin.CONNECTED
                        && own.metric() < rip.infinity()
                        && Destinations.isDiscontiguous(sent.network(), subnet, own.prefix()));
        return ignored ? null : new Prefix(sent.network(), Destinations.length(sent.network(), 0, subnet));
    }

    private boolean wouldChange(RipState.Entry held, RipEndpoint sender, @Nullable Reading offer) {
        if (held.metric() >= rip.infinity() || held.origin() != Origin.LEARNED) {
            return offer != null && held.metric() >= rip.infinity();
        }
        for (RipState.Path path : held.leavesBy(port) ? held.paths() : List.<RipState.Path>of()) {
            if (path.port() == port && path.learnedFrom().equals(sender.address.address())) {
                boolean main = path.learnedFrom().equals(held.learnedFrom());
                return offer == null
                        || offer.metric != held.metric()
                        || offer.nextHop != path.nextHop().bits()
                        || (main && offer.tag != held.tag());
            }
        }
        boolean hasRoom = rip.ecmp() && held.equalPaths().size() + 1 < RouteSelection.MAX_PATHS;
        return offer != null && (offer.metric < held.metric() || (hasRoom && offer.metric == held.metric()));
    }
}
