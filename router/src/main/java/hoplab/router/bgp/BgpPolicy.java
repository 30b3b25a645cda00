package hoplab.router.bgp;

import hoplab.router.net.Prefix;
import hoplab.router.policy.PrefixList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The filters for one direction of a peering. A route must pass each, in this order. The names are for people. */
public record BgpPolicy(
        @Nullable Prefixes accessList,
        @Nullable Prefixes prefixList,
        @Nullable AsPaths filterList,
        @Nullable PolicyMap map) {
    public static final BgpPolicy NONE = new BgpPolicy(null, null, null, null);

    /** A list that tests the prefix. One with no rules is not defined. */
    public record Prefixes(String name, PrefixList list) {}

    /** A list that tests the AS path. */
    public record AsPaths(String name, List<AsPathRule> rules) {}

    public boolean isEmpty() {
        return accessList == null && prefixList == null && filterList == null && map == null;
    }

    /** The first list or map that is named but not defined, as in "route map IN". No route passes it. */
    public @Nullable String undefined() {
        return accessList != null && accessList.list.rules().isEmpty()
                ? "access list " + accessList.name
                : prefixList != null && prefixList.list.rules().isEmpty()
                        ? "prefix list " + prefixList.name
                        : filterList != null && filterList.rules.isEmpty()
                                ? "AS path list " + filterList.name
                                : map != null && map.clauses().isEmpty() ? "route map " + map.name() : null;
    }

    /** The changes for a route that passes, or why it does not. */
    Ruling<PolicyClause.Changes> judge(Prefix prefix, PathAttributes.Draft route) {
        String missing = undefined();
        if (missing != null) {
            return Ruling.refused(Rejection.Cause.UNDEFINED, missing, 0);
        }
        if (accessList != null && !accessList.list.permits(prefix.network(), prefix.length())) {
            return Ruling.refused(Rejection.Cause.ACCESS_LIST, accessList.name, 0);
        }
        if (prefixList != null && !prefixList.list.permits(prefix.network(), prefix.length())) {
            return Ruling.refused(Rejection.Cause.PREFIX_LIST, prefixList.name, 0);
        }
        if (filterList != null && !AsPathRule.permit(filterList.rules, route.asPath)) {
            return Ruling.refused(Rejection.Cause.FILTER_LIST, filterList.name, 0);
        }
        if (map == null) {
            return Ruling.of(PolicyClause.Changes.NONE);
        }
        PolicyClause clause = map.decisive(prefix, route, 0);
        return clause != null && clause.permit()
                ? Ruling.of(clause.set())
                : Ruling.refused(Rejection.Cause.ROUTE_MAP, map.name(), clause == null ? 0 : clause.sequence());
    }
}
