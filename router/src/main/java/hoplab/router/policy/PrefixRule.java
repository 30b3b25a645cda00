package hoplab.router.policy;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One line of a prefix list. It matches the networks inside a prefix whose lengths lie in a range. */
public record PrefixRule(boolean permit, Prefix prefix, int minLength, int maxLength) {
    public static final PrefixRule PERMIT_ANY = new PrefixRule(true, Prefix.DEFAULT, 0, 32);
    public static final PrefixRule DENY_ANY = new PrefixRule(false, Prefix.DEFAULT, 0, 32);

    /**
     * One route of each kind that rules about these networks can tell apart. Two routes are alike if they have the same length, and leave the networks at the same bit.
     *
     * @param leftOut no route's address lies in one of these
     */
    public static Stream<Prefix> samples(List<Prefix> networks, List<Prefix> leftOut) {
        return networks.stream()
                .flatMap(prefix -> IntStream.rangeClosed(0, 32).mapToObj(bit -> prefix.network() ^ (int) (1L << bit)))
                .flatMap(address -> IntStream.rangeClosed(0, 32).mapToObj(length -> Prefix.containing(address, length)))
                .distinct()
                .filter(route -> leftOut.stream().noneMatch(block -> block.contains(route.network())));
    }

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
