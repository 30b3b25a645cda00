package hoplab.router.rip;

import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.Optional;

/** One live RIP interface in a snapshot of its router. It can foresee what a neighbour's next update will do. */
public record RipEndpoint(RipState rip, int port, InterfaceAddress address, int cost, RipSettings settings) {
    /** Whether this interface accepts updates from another one on its segment. */
    public boolean hears(RipEndpoint sender) {
        return !sender.settings.passive()
                && address.isNeighbour(sender.address.address().bits());
    }

    /** A prefix whose route the sender's next full update would change, or would fail to refresh. */
    public Optional<Prefix> firstDisagreement(RipEndpoint sender) {
        List<RipState.Entry> offers = sender.rip.routes();
        int next = 0;
        for (RipState.Entry held : rip.routes()) {
            int offered = rip.infinity();
            for (; next < offers.size() && offers.get(next).prefix().compareTo(held.prefix()) <= 0; next++) {
                RipState.Entry offer = offers.get(next);
                if (offer.prefix().equals(held.prefix())) {
                    offered = metricFrom(sender, offer);
                } else if (metricFrom(sender, offer) < rip.infinity()) {
                    return Optional.of(offer.prefix());
                }
            }
            if (wouldChange(held, sender, offered)) {
                return Optional.of(held.prefix());
            }
        }
        return offers.subList(next, offers.size()).stream()
                .filter(offer -> metricFrom(sender, offer) < rip.infinity())
                .map(RipState.Entry::prefix)
                .findFirst();
    }

    /** Whether the route is usable and was learned on this interface. */
    public boolean learned(RipState.Entry route) {
        return route.port() == port && route.learnedFrom() != null && route.metric() < rip.infinity();
    }

    private boolean wouldChange(RipState.Entry held, RipEndpoint sender, int offered) {
        if (learned(held) && sender.address.address().equals(held.learnedFrom())) {
            return offered != held.metric();
        }
        boolean liveConnected = held.learnedFrom() == null && held.metric() < rip.infinity();
        return !liveConnected && offered < held.metric();
    }

    /** The metric that this router would store; infinity for a route that is left out. */
    private int metricFrom(RipEndpoint sender, RipState.Entry offer) {
        int advertised = Metrics.advertised(
                offer.metric(),
                offer.port() == sender.port,
                offer.learnedFrom() == null,
                sender.settings.splitHorizon(),
                sender.rip.infinity());
        return advertised == Metrics.OMITTED ? rip.infinity() : Metrics.onArrival(advertised, cost, rip.infinity());
    }
}
