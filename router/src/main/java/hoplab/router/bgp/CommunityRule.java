package hoplab.router.bgp;

import java.util.List;

/** One line of a community list. It matches a route that has all of its communities. The first that matches decides. */
public record CommunityRule(boolean permit, List<Integer> communities) {
    static boolean permit(List<CommunityRule> rules, List<Integer> present) {
        for (CommunityRule rule : rules) {
            if (present.containsAll(rule.communities)) {
                return rule.permit;
            }
        }
        return false;
    }
}
