package hoplab.router.bgp;

import hoplab.router.net.Prefix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A route map for BGP. The first clause that matches decides, and what none matches is denied. */
public record PolicyMap(String name, List<PolicyClause> clauses) {
    @Nullable
    PolicyClause decisive(Prefix prefix, PathAttributes.Draft route, int tag) {
        for (PolicyClause clause : clauses) {
            if (clause.match().holds(prefix, route, tag)) {
                return clause;
            }
        }
        return null;
    }
}
