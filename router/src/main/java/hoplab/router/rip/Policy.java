package hoplab.router.rip;

import hoplab.router.net.Prefix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an interface does to the routes that cross it in one direction.
 *
 * @param rules a prefix list: the first rule that matches decides, and none matching denies; empty to permit all
 * @param offset added to each metric
 */
public record Policy(List<Rule> rules, int offset) {
    public static final Policy NONE = new Policy(List.of(), 0);

    /** Matches the networks inside a prefix whose lengths lie in a range. */
    public record Rule(boolean permit, Prefix prefix, int minLength, int maxLength) {
        @Override
        public String toString() {
            String verb = permit ? "permit " : "deny ";
            if (prefix.length() == 0 && minLength == 0 && maxLength == 32) {
                return verb + "any";
            }
            boolean raised = minLength > prefix.length();
            return verb
                    + prefix
                    + (raised ? " ge " + minLength : "")
                    + (maxLength == (raised ? 32 : prefix.length()) ? "" : " le " + maxLength);
        }
    }

    /** The rule that decides, or null if none matches. */
    public @Nullable Rule match(int network, int length) {
        for (Rule rule : rules) {
            if (length >= rule.minLength && length <= rule.maxLength && rule.prefix.contains(network)) {
                return rule;
            }
        }
        return null;
    }

    boolean permits(int network, int length) {
        if (rules.isEmpty()) {
            return true;
        }
        Rule rule = match(network, length);
        return rule != null && rule.permit;
    }
}
