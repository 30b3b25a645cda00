package hoplab.router.bgp;

import static java.util.Objects.requireNonNullElse;

import hoplab.router.net.AsPath;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules for a best path that leaves (5.1 and 9.2). */
public record Export(BgpOptions options, Ipv4Address routerId) {
    public Ruling<PathAttributes> apply(NeighbourSettings neighbour, SessionFacts to, Prefix prefix, BgpPath best) {
        SessionFacts from = best.from();
        boolean reflected = from != null && !from.external() && !to.external();
        Rejection.Cause cause = refusal(neighbour, to, prefix, best, reflected);
        if (cause != null) {
            return Ruling.refused(cause);
        }
        PathAttributes.Draft route = best.attributes().draft();
        // 5.1.4: a MED that was received does not leave the AS.
        route.med = to.external() && from != null ? PathAttributes.NONE : route.med;
        Ruling<PolicyClause.Changes> ruling = neighbour.out().judge(prefix, route);
        PolicyClause.Changes changes = ruling.value();
        if (changes == null) {
            return new Ruling<PathAttributes>(null, ruling.rejection());
        }
        if (reflected) {
            // RFC 4456 8 and 10: a reflector changes nothing else.
            route.originator = best.routerId();
            route.clusters = Stream.concat(
                            Stream.of(requireNonNullElse(options.clusterId(), routerId)), route.clusters.stream())
                    .toList();
        } else {
            changes.applyTo(route);
            route.nextHop = keepsNextHop(neighbour, to, route.nextHop) ? route.nextHop : to.local();
        }
        return Ruling.of(finish(neighbour, to, route));
    }

    /** As in FRR, no filter applies to it. */
    PathAttributes defaultRoute(NeighbourSettings neighbour, SessionFacts to) {
        PathAttributes.Draft route = PathAttributes.OWN.draft();
        route.nextHop = to.local();
        route.localPreference = options.localPreference();
        return finish(neighbour, to, route);
    }

    private PathAttributes finish(NeighbourSettings neighbour, SessionFacts to, PathAttributes.Draft route) {
        route.communities = neighbour.sendCommunities() ? route.communities : List.of();
        if (to.external()) {
            route.asPath = AsPath.sequence(options.as()).then(route.asPath);
            route.localPreference = PathAttributes.NONE;
            route.originator = null;
            route.clusters = List.of();
            if (neighbour.role() != null
                    && !neighbour.role().isServed()
                    && route.onlyToCustomer == PathAttributes.NONE) {
                route.onlyToCustomer = options.as();
            }
        }
        return route.build();
    }

    /** 5.1.3: an external neighbour gets a third router's address only from its own subnet. */
    private static boolean keepsNextHop(NeighbourSettings neighbour, SessionFacts to, Ipv4Address nextHop) {
        return !neighbour.nextHopSelf()
                && nextHop.bits() != 0
                && !nextHop.equals(to.address())
                && (!to.external() || (to.link() != null && to.link().contains(nextHop)));
    }

    private Rejection.@Nullable Cause refusal(
            NeighbourSettings neighbour, SessionFacts to, Prefix prefix, BgpPath best, boolean reflected) {
        PathAttributes route = best.attributes();
        if (best.peer().equals(to.address()) || (reflected && best.routerId().equals(to.routerId()))) {
            return Rejection.Cause.CAME_FROM_IT;
        }
        if (reflected && !neighbour.client() && !isClient(best.peer())) {
            return Rejection.Cause.INTERNAL_TO_INTERNAL;
        }
        for (BgpOptions.Aggregate aggregate : options.aggregates()) {
            if (aggregate.summaryOnly() && aggregate.holds(prefix)) {
                return Rejection.Cause.SUPPRESSED;
            }
        }
        if (route.communities().contains(Communities.NO_ADVERTISE)) {
            return Rejection.Cause.NO_ADVERTISE;
        }
        if (!to.external()) {
            return null;
        }
        if (route.communities().contains(Communities.NO_EXPORT)
                || route.communities().contains(Communities.LOCAL_AS)) {
            return Rejection.Cause.NO_EXPORT;
        }
        if (neighbour.role() != null
                && !neighbour.role().servesNeighbour()
                && route.onlyToCustomer() != PathAttributes.NONE) {
            return Rejection.Cause.ONLY_TO_CUSTOMERS;
        }
        return options.requiresPolicy() && neighbour.out().isEmpty() ? Rejection.Cause.NO_POLICY : null;
    }

    private boolean isClient(Ipv4Address address) {
        NeighbourSettings source = options.neighbour(address);
        return source != null && source.client();
    }
}
