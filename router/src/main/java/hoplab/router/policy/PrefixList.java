package hoplab.router.policy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A route filter. The first rule that matches decides, and what no rule matches is denied. With no rules, it permits
 * all.
 */
public record PrefixList(List<PrefixRule> rules) {
    public static final PrefixList EMPTY = new PrefixList(List.of());

    /** The rule that decides, or null if none matches. */
    public @Nullable PrefixRule match(int network, int length) {
        for (PrefixRule rule : rules) {
            if (rule.matches(network, length)) {
                return rule;
            }
        }
        return null;
    }

    public boolean permits(int network, int length) {
        if (rules.isEmpty()) {
            return true;
        }
        PrefixRule rule = match(network, length);
        return rule != null && rule.permit();
    }
}
