package hoplab.router.rip;

import hoplab.Internal;
import hoplab.router.net.Prefix;
import hoplab.router.policy.PrefixList;
import hoplab.router.policy.PrefixRule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an interface does to the routes that cross it in one direction.
 *
 * @param offset added to each metric
 */
public record Policy(@Internal PrefixList filter, int offset) {
    public static final Policy NONE = new Policy(PrefixList.EMPTY, 0);

    /** @deprecated filters are made of {@link PrefixRule}s */
    @Deprecated
    public record Rule(boolean permit, Prefix prefix, int minLength, int maxLength) {
        static Rule of(PrefixRule rule) {
            return new Rule(rule.permit(), rule.prefix(), rule.minLength(), rule.maxLength());
        }

        PrefixRule asPrefixRule() {
            return new PrefixRule(permit, prefix, minLength, maxLength);
        }

        @Override
        public String toString() {
            return asPrefixRule().toString();
        }
    }

    /** @deprecated give a {@link PrefixList} */
    @Deprecated
    public Policy(List<Rule> rules, int offset) {
        this(new PrefixList(rules.stream().map(Rule::asPrefixRule).toList()), offset);
    }

    /** @deprecated use {@link #filter} */
    @Deprecated
    public List<Rule> rules() {
        return filter.rules().stream().map(Rule::of).toList();
    }

    /** @deprecated use {@link PrefixList#match} */
    @Deprecated
    public @Nullable Rule match(int network, int length) {
        PrefixRule rule = filter.match(network, length);
        return rule == null ? null : Rule.of(rule);
    }

    boolean permits(int network, int length) {
        return filter.permits(network, length);
    }
}
