package hoplab.cli.bgp;

import static java.util.Objects.requireNonNullElse;

import hoplab.cli.policy.MappedRoute;
import hoplab.node.api.Values;
import hoplab.router.bgp.AsPathPattern;
import hoplab.router.bgp.AsPathRule;
import hoplab.router.bgp.BgpOptions;
import hoplab.router.bgp.BgpPolicy;
import hoplab.router.bgp.BgpRole;
import hoplab.router.bgp.Communities;
import hoplab.router.bgp.CommunityRule;
import hoplab.router.bgp.NeighbourSettings;
import hoplab.router.bgp.PolicyClause;
import hoplab.router.bgp.PolicyMap;
import hoplab.router.net.AsPath;
import hoplab.router.net.Lists;
import hoplab.router.net.Prefix;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What happens to a route between two routers, for the computed tables. Of the protocol's code it uses only the pattern matcher. */
final class ModelRules {
    private ModelRules() {}

    /** What the receiver holds while the sender has that best route; null for nothing. */
    static @Nullable ModelRoute carried(ModelSession session, Prefix prefix, @Nullable ModelRoute best) {
        ModelRoute route = prefix.length() == 0 && session.atSender().defaultOriginate()
                ? defaultRoute(session)
                : best == null ? null : sent(session, prefix, best);
        if (route == null) {
            return null;
        }
        BgpOptions sender = session.sender().options;
        route.communities = session.atSender().sendCommunities() ? route.communities : Set.of();
        if (session.isExternal()) {
            BgpRole role = session.atSender().role();
            route.onlyToCustomers = route.onlyToCustomers == 0 && role != null && !role.isServed()
                    ? sender.as()
                    : route.onlyToCustomers;
            route.path = AsPath.sequence(sender.as()).then(route.path);
            route.localPreference = session.receiver().options.localPreference();
            route.originator = null;
            route.clusters = List.of();
        }
        route.weight = session.atReceiver().weight();
        return isAcceptable(session, route)
                        && passes(session.atReceiver().in().filterList(), route.path)
                        && passes(session.atReceiver().in(), prefix, route)
                ? route
                : null;
    }

    /** Applies a map to a route, and says whether it passes. */
    static boolean mapped(@Nullable PolicyMap map, Prefix prefix, ModelRoute route, int tag) {
        for (PolicyClause clause : map == null ? List.<PolicyClause>of() : map.clauses()) {
            if (meets(clause.match(), prefix, route, tag)) {
                change(clause.set(), route);
                return clause.permit();
            }
        }
        return map == null;
    }

    private static ModelRoute defaultRoute(ModelSession session) {
        ModelRoute route = new ModelRoute().over(session);
        route.nextHop = session.senderAddress();
        route.localPreference = session.sender().options.localPreference();
        return route;
    }

    private static @Nullable ModelRoute sent(ModelSession session, Prefix prefix, ModelRoute best) {
        ModelSession came = best.via;
        NeighbourSettings settings = session.atSender();
        boolean reflected = came != null && !came.isExternal() && !session.isExternal();
        if ((came != null && came.senderAddress().equals(settings.address()))
                || (came != null && reflected && !came.atReceiver().client() && !settings.client())
                || isKeptBack(session, prefix, best)) {
            return null;
        }
        if (!passes(settings.out().filterList(), best.path)) {
            return null;
        }
        ModelRoute route = best.over(session);
        route.med = came != null && session.isExternal() ? 0 : route.med;
        if (!passes(settings.out(), prefix, route)) {
            return null;
        }
        if (reflected) {
            route = best.over(session);
            route.originator = best.speakerId();
            route.clusters = Stream.concat(Stream.of(session.sender().clusterId()), best.clusters.stream())
                    .toList();
        } else if (settings.nextHopSelf()
                || route.nextHop.bits() == 0
                || route.nextHop.equals(settings.address())
                || (session.isExternal()
                        && (session.subnet() == null || !session.subnet().contains(route.nextHop)))) {
            route.nextHop = session.senderAddress();
        }
        return route;
    }

    private static boolean isKeptBack(ModelSession session, Prefix prefix, ModelRoute best) {
        BgpOptions options = session.sender().options;
        BgpRole role = session.atSender().role();
        for (BgpOptions.Aggregate aggregate : options.aggregates()) {
            if (aggregate.summaryOnly() && aggregate.holds(prefix)) {
                return true;
            }
        }
        return best.communities.contains(Communities.NO_ADVERTISE)
                || (session.isExternal()
                        && (best.communities.contains(Communities.NO_EXPORT)
                                || best.communities.contains(Communities.LOCAL_AS)
                                || (best.onlyToCustomers != 0 && role != null && !role.servesNeighbour())
                                || (options.requiresPolicy()
                                        && session.atSender().out().isEmpty())));
    }

    private static boolean isAcceptable(ModelSession session, ModelRoute route) {
        ModelRouter router = session.receiver();
        if (route.path.contains(router.options.as())
                || router.id.equals(route.originator)
                || route.clusters.contains(router.clusterId())
                || router.addresses.contains(route.nextHop)) {
            return false;
        }
        BgpRole role = session.isExternal() ? session.atReceiver().role() : null;
        long theirs = session.sender().options.as();
        if (role != null
                && route.onlyToCustomers != 0
                && (role.servesNeighbour() || (role == BgpRole.PEER && route.onlyToCustomers != theirs))) {
            return false;
        }
        route.onlyToCustomers =
                role != null && !role.servesNeighbour() && route.onlyToCustomers == 0 ? theirs : route.onlyToCustomers;
        return !session.isExternal()
                || !router.options.requiresPolicy()
                || !session.atReceiver().in().isEmpty();
    }

    private static boolean passes(BgpPolicy.@Nullable AsPaths list, AsPath path) {
        return list == null || permits(list.rules(), path);
    }

    /** All but the policy's AS path list, which needs no copy of the route. */
    private static boolean passes(BgpPolicy policy, Prefix prefix, ModelRoute route) {
        return policy.undefined() == null
                && (policy.accessList() == null
                        || MappedRoute.passes(policy.accessList().list(), prefix))
                && (policy.prefixList() == null
                        || MappedRoute.passes(policy.prefixList().list(), prefix))
                && mapped(policy.map(), prefix, route, 0);
    }

    private static boolean permits(List<AsPathRule> rules, AsPath path) {
        int first = 0;
        while (first < rules.size()
                && !AsPathPattern.of(rules.get(first).pattern()).test(path)) {
            first++;
        }
        return first < rules.size() && rules.get(first).permit();
    }

    private static boolean meets(PolicyClause.Match match, Prefix prefix, ModelRoute route, int tag) {
        return (match.networks().isEmpty()
                        || match.networks().stream().allMatch(list -> MappedRoute.passes(list, prefix)))
                && (match.nextHops().isEmpty()
                        || match.nextHops().stream()
                                .allMatch(list -> MappedRoute.passes(list, Prefix.host(route.nextHop))))
                && (match.paths() == null || permits(match.paths(), route.path))
                && (match.communities() == null
                        || match.communities().stream()
                                .filter(rule -> route.communities.containsAll(rule.communities()))
                                .findFirst()
                                .filter(CommunityRule::permit)
                                .isPresent())
                && (match.med() == null || match.med() == route.med)
                && (match.localPreference() == null || match.localPreference() == route.localPreference)
                && (match.tag() == null || match.tag() == tag);
    }

    private static void change(PolicyClause.Changes set, ModelRoute route) {
        if (set.localPreference() != null) {
            route.localPreference = set.localPreference();
        }
        if (set.med() != null) {
            route.med = Math.clamp(set.med() + (set.relative() ? route.med : 0), 0, Values.MAX_UNSIGNED);
        }
        route.weight = requireNonNullElse(set.weight(), route.weight);
        route.origin = requireNonNullElse(set.origin(), route.origin);
        route.path =
                set.prepend().equals(AsPath.EMPTY) ? route.path : set.prepend().then(route.path);
        if (set.communities() != null || !set.removed().isEmpty()) {
            Set<Integer> communities =
                    new HashSet<>(set.communities() == null || set.additive() ? route.communities : Set.of());
            set.removed().forEach(communities::remove);
            communities.addAll(Lists.orEmpty(set.communities()));
            route.communities = communities;
        }
    }
}
