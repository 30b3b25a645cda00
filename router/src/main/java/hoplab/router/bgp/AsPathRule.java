package hoplab.router.bgp;

import hoplab.router.net.AsPath;
import java.util.List;

/** One line of an AS path list. The first that matches decides, and what none matches is denied. */
public record AsPathRule(boolean permit, String pattern) {
    static boolean permit(List<AsPathRule> rules, AsPath path) {
        for (AsPathRule rule : rules) {
            if (AsPathPattern.of(rule.pattern).test(path)) {
                return rule.permit;
            }
        }
        return false;
    }
}
