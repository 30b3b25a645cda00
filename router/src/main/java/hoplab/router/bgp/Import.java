package hoplab.router.bgp;

import static java.util.Objects.requireNonNullElse;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The rules for a route that arrives (6.3, 9.1.1 and 9.1.2). */
public record Import(BgpOptions options, Ipv4Address routerId, IntPredicate isOwnAddress) {
    public BgpPath apply(NeighbourSettings neighbour, SessionFacts from, Prefix prefix, PathAttributes received) {
        Rejection.Cause cause = refusal(neighbour, from, received);
        if (cause != null) {
            return new BgpPath(from, received, received, 0, new Rejection(cause, "", 0));
        }
        PathAttributes.Draft route = received.draft();
        route.localPreference = from.external() || route.localPreference == PathAttributes.NONE
                ? options.localPreference()
                : route.localPreference;
        BgpRole role = from.external() ? neighbour.role() : null;
        if (role != null && !role.servesNeighbour() && route.onlyToCustomer == PathAttributes.NONE) {
            route.onlyToCustomer = from.as();
        }
        Ruling<PolicyClause.Changes> ruling = neighbour.in().judge(prefix, route);
        PolicyClause.Changes changes = ruling.value();
        if (changes == null) {
            return new BgpPath(from, received, received, 0, ruling.rejection());
        }
        changes.applyTo(route);
        return new BgpPath(
                from, received, route.build(), changes.weight() == null ? neighbour.weight() : changes.weight(), null);
    }

    private Rejection.@Nullable Cause refusal(NeighbourSettings neighbour, SessionFacts from, PathAttributes route) {
        if (route.asPath().contains(options.as())) {
            return Rejection.Cause.AS_LOOP;
        }
        // RFC 4456 8.
        if (routerId.equals(route.originator())
                || route.clusters().contains(requireNonNullElse(options.clusterId(), routerId))) {
            return Rejection.Cause.REFLECTION_LOOP;
        }
        if (!route.nextHop().equals(from.address())
                && isOwnAddress.test(route.nextHop().bits())) {
            return Rejection.Cause.OWN_NEXT_HOP;
        }
        if (!from.external()) {
            return null;
        }
        if (neighbour.multihop() == 1 && from.link() != null && !from.link().contains(route.nextHop())) {
            return Rejection.Cause.NEXT_HOP_OFF_LINK;
        }
        // RFC 9234 5.
        BgpRole role = neighbour.role();
        if (role != null
                && route.onlyToCustomer() != PathAttributes.NONE
                && (role.servesNeighbour() || (role == BgpRole.PEER && route.onlyToCustomer() != from.as()))) {
            return Rejection.Cause.ROUTE_LEAK;
        }
        return options.requiresPolicy() && neighbour.in().isEmpty() ? Rejection.Cause.NO_POLICY : null;
    }
}
