package hoplab.cli.rip;

import hoplab.cli.policy.MappedRoute;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Rip;

/** Which networks get across an edge, by its filters and by the classful rules of RIP version 1. */
final class PrefixFilter {
    private PrefixFilter() {}

    /** The class A, B or C network of an address. */
    static Prefix classOf(int address) {
        return Prefix.containing(address, 8 * Math.min(3, 1 + Integer.numberOfLeadingZeros(~address)));
    }

    /** Whether the sender's route to {@code held} arrives as one to {@code learned}. */
    static boolean turns(RipGraph graph, RipGraph.Edge edge, Prefix held, Prefix learned) {
        boolean shaped = (edge.isClassful() && held.length() > 0)
                ? turnsInVersionOne(graph, edge, held, learned)
                : held.equals(learned) && (held.length() == 0 || Ipv4Address.isUnicast(held.network()));
        return shaped
                && MappedRoute.passes(edge.from().rip().out().filter(), held)
                && MappedRoute.passes(edge.to().rip().in().filter(), learned);
    }

    private static boolean turnsInVersionOne(RipGraph graph, RipGraph.Edge edge, Prefix held, Prefix learned) {
        Prefix network = classOf(held.network());
        Prefix link = edge.from().config().address().subnet();
        if (held.length() < network.length() || !Ipv4Address.isUnicast(held.network())) {
            return false;
        }
        if (network.contains(link.network())) {
            int subnetLength = Math.max(link.length(), network.length());
            boolean host = held.length() == 32 && (held.network() & ~Prefix.mask(subnetLength)) != 0;
            return held.equals(learned) && (host || held.length() == subnetLength);
        }
        return learned.equals(network)
                && graph.config(edge.to().router()).interfaces().stream()
                        .noneMatch(own -> Rip.settings(own) != null
                                && network.contains(own.address().subnet().network()));
    }
}
