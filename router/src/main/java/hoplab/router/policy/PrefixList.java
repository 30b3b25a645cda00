package hoplab.router.policy;

import hoplab.router.net.Prefix;
import java.util.ArrayList;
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

    /** One list that permits what both of them permit. */
    public PrefixList and(PrefixList other) {
        if (rules.isEmpty() || other.rules.isEmpty()) {
            return rules.isEmpty() ? other : this;
        }
        List<PrefixRule> both = new ArrayList<>();
        for (PrefixRule outer : rules) {
            for (PrefixRule inner : outer.permit() ? other.rules : List.<PrefixRule>of()) {
                int least = Math.max(inner.minLength(), outer.minLength());
                int most = Math.min(inner.maxLength(), outer.maxLength());
                if (least <= most && inner.prefix().overlaps(outer.prefix())) {
                    both.add(new PrefixRule(
                            inner.permit(),
                            inner.prefix().covers(outer.prefix()) ? outer.prefix() : inner.prefix(),
                            least,
                            most));
                }
            }
            both.add(new PrefixRule(false, outer.prefix(), outer.minLength(), outer.maxLength()));
        }
        return new PrefixList(both.stream().distinct().toList());
    }

    /** The same list, in the rules that a prefix list can have. */
    public PrefixList withoutWildcards() {
        return new PrefixList(
                rules.stream().flatMap(rule -> withoutWildcard(rule).stream()).toList());
    }

    /** A prefix list needs a rule for each shorter route that starts at the address of the rule's prefix. */
    private static List<PrefixRule> withoutWildcard(PrefixRule rule) {
        Prefix prefix = rule.prefix();
        List<PrefixRule> rules = new ArrayList<>();
        for (int length = rule.minLength(); length < prefix.length() && length <= rule.maxLength(); length++) {
            if ((prefix.network() & ~Prefix.mask(length)) == 0) {
                rules.add(new PrefixRule(rule.permit(), new Prefix(prefix.network(), length), length, length));
            }
        }
        if (rule.maxLength() >= prefix.length()) {
            rules.add(new PrefixRule(
                    rule.permit(), prefix, Math.max(rule.minLength(), prefix.length()), rule.maxLength()));
        }
        return rules;
    }
}
