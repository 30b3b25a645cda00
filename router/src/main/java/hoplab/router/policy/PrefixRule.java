package hoplab.router.policy;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;

/** One line of a prefix list. It matches the networks inside a prefix whose lengths lie in a range. */
public record PrefixRule(boolean permit, Prefix prefix, int minLength, int maxLength) {
    public static final PrefixRule PERMIT_ANY = new PrefixRule(true, Prefix.DEFAULT, 0, 32);
    public static final PrefixRule DENY_ANY = new PrefixRule(false, Prefix.DEFAULT, 0, 32);

    /** It takes bare numbers, so that reading an update allocates nothing. */
    boolean matches(int network, int length) {
        return length >= minLength && length <= maxLength && prefix.contains(network);
    }

    @Override
    public String toString() {
        String verb = permit ? "permit " : "deny ";
        if (prefix.length() == 0 && minLength == 0 && maxLength == 32) {
            return verb + "any";
        }
        if (minLength == 0 && maxLength == 32 && prefix.length() > 0) {
            // An access list's wildcard looks at a route's address, and not at its length.
            return verb + new Ipv4Address(prefix.network()) + " " + new Ipv4Address(~Prefix.mask(prefix.length()));
        }
        boolean raised = minLength > prefix.length();
        return verb
                + prefix
                + (raised ? " ge " + minLength : "")
                + (maxLength == (raised ? 32 : prefix.length()) ? "" : " le " + maxLength);
    }
}
