package hoplab.router.bgp;

import hoplab.router.net.AsPath;
import hoplab.router.net.Lists;
import hoplab.router.net.Prefix;
import hoplab.router.policy.PrefixList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One clause of a route map for BGP. A condition or a change that is null is not there. */
public record PolicyClause(int sequence, boolean permit, Match match, Changes set) {
    /** A route must meet every condition. Only a redistributed route has a tag. */
    public record Match(
            List<PrefixList> networks,
            List<PrefixList> nextHops,
            @Nullable List<AsPathRule> paths,
            @Nullable List<CommunityRule> communities,
            @Nullable Integer med,
            @Nullable Long localPreference,
            @Nullable Integer tag) {
        public static final Match ALL = new Match(List.of(), List.of(), null, null, null, null, null);

        boolean holds(Prefix prefix, PathAttributes.Draft route, int routeTag) {
            for (PrefixList list : networks) {
                if (!list.permits(prefix.network(), prefix.length())) {
                    return false;
                }
            }
            return (nextHops.isEmpty() || nextHops.stream().allMatch(list -> list.permits(route.nextHop.bits(), 32)))
                    && (paths == null || AsPathRule.permit(paths, route.asPath))
                    && (communities == null || CommunityRule.permit(communities, route.communities))
                    && (med == null || med == Math.max(0, route.med))
                    && (localPreference == null || localPreference == route.localPreference)
                    && (tag == null || tag == routeTag);
        }
    }

    /**
     * What a clause changes.
     *
     * @param relative whether {@code med} is added to the route's
     * @param additive whether {@code communities} join the route's, and do not replace them
     * @param removed the communities that are taken away first
     */
    public record Changes(
            @Nullable Long localPreference,
            @Nullable Integer med,
            boolean relative,
            @Nullable Integer weight,
            AsPath prepend,
            @Nullable List<Integer> communities,
            boolean additive,
            List<Integer> removed,
            @Nullable RouteOrigin origin) {
        public static final Changes NONE =
                new Changes(null, null, false, null, AsPath.EMPTY, null, false, List.of(), null);

        /** With this local preference, unless it sets one itself. */
        public Changes orLocalPreference(@Nullable Long usual) {
            return localPreference != null
                    ? this
                    : new Changes(usual, med, relative, weight, prepend, communities, additive, removed, origin);
        }

        void applyTo(PathAttributes.Draft route) {
            route.localPreference = localPreference == null ? route.localPreference : localPreference;
            route.med =
                    med == null ? route.med : Math.clamp(med + (relative ? Math.max(0, route.med) : 0), 0, 0xffffffffL);
            route.asPath = prepend.length() == 0 ? route.asPath : prepend.then(route.asPath);
            route.origin = origin == null ? route.origin : origin;
            if (communities != null || !removed.isEmpty()) {
                route.communities = Communities.sorted(Stream.concat(
                        route.communities.stream()
                                .filter(each -> (communities == null || additive) && !removed.contains(each)),
                        Lists.orEmpty(communities).stream()));
            }
        }
    }
}
