package hoplab.cli.author;

import hoplab.Internal;
import hoplab.node.api.Values;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.policy.PrefixRule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A router's access lists and prefix lists, and where its protocol applies them. */
@Internal
public final class FrrFilters {
    /** With no interface, it is for all. With no list, nothing passes. */
    private record Use(
            String place,
            @Nullable String list,
            String direction,
            @Nullable String port) {}

    public static final PrefixRule PERMIT_ANY = new PrefixRule(true, Prefix.DEFAULT, 0, 32);
    private static final PrefixRule DENY_ANY = new PrefixRule(false, Prefix.DEFAULT, 0, 32);
    private static final Pattern ENTRY =
            Pattern.compile("(access|ip prefix)-list (\\S+)(?: seq (\\d{1,9}))? ((permit|deny) (.*))");
    private static final Pattern USE =
            Pattern.compile("(distribute-list(?: prefix)?|route-map) (\\S+) (in|out)(?: (\\S+))?");
    private static final int SEQUENCE_STEP = 5;

    private final Map<String, TreeMap<Integer, PrefixRule>> lists = new HashMap<>();
    private final List<Use> uses = new ArrayList<>();

    /** An entry that cannot be read denies everything from its place on. */
    boolean readEntry(String line) {
        Matcher entry = ENTRY.matcher(line);
        if (!entry.matches()) {
            return false;
        }
        boolean byPrefix = !entry.group(1).equals("access");
        TreeMap<Integer, PrefixRule> list =
                lists.computeIfAbsent((byPrefix ? "prefix " : "access ") + entry.group(2), _ -> new TreeMap<>());
        int sequence = entry.group(3) != null
                ? Integer.parseInt(entry.group(3))
                : SEQUENCE_STEP + (list.isEmpty() ? 0 : list.lastKey());
        list.put(sequence, DENY_ANY);
        list.put(
                sequence,
                byPrefix
                        ? Values.prefixRule(entry.group(4))
                        : accessRule(entry.group(5).equals("permit"), entry.group(6)));
        return true;
    }

    /** Reads a line of a `router` section. */
    boolean readUse(String place, String line) {
        Matcher use = USE.matcher(line);
        if (!use.matches()) {
            return false;
        }
        boolean isMap = use.group(1).equals("route-map");
        String list = (use.group(1).endsWith("prefix") ? "prefix " : "access ") + use.group(2);
        uses.add(new Use(place + ": " + line, isMap ? null : list, use.group(3), use.group(4)));
        if (isMap) {
            throw new IllegalArgumentException("no route passes there");
        }
        return true;
    }

    /** FRR passes over a list that is not defined. */
    List<String> undefined() {
        return uses.stream()
                .filter(use -> use.list != null && !lists.containsKey(use.list))
                .map(Use::place)
                .toList();
    }

    /** One list that permits what {@code first} and all lists of that interface and direction permit. */
    public List<PrefixRule> combined(List<PrefixRule> first, String port, String direction) {
        List<PrefixRule> rules = first;
        for (Use use : uses) {
            if (use.direction.equals(direction) && (use.port == null || use.port.equals(port))) {
                Map<Integer, PrefixRule> list = use.list == null ? Map.of(0, DENY_ANY) : lists.get(use.list);
                rules = list == null ? rules : both(rules, List.copyOf(list.values()));
            }
        }
        return rules;
    }

    private static List<PrefixRule> both(List<PrefixRule> outer, List<PrefixRule> inner) {
        List<PrefixRule> rules = new ArrayList<>();
        for (PrefixRule rule : outer) {
            if (rule.permit()) {
                inner.forEach(other -> within(other, rule).ifPresent(rules::add));
            }
            rules.add(new PrefixRule(false, rule.prefix(), rule.minLength(), rule.maxLength()));
        }
        return rules.stream().distinct().toList();
    }

    private static Optional<PrefixRule> within(PrefixRule rule, PrefixRule range) {
        int least = Math.max(rule.minLength(), range.minLength());
        int most = Math.min(rule.maxLength(), range.maxLength());
        Prefix longer = rule.prefix().length() > range.prefix().length() ? rule.prefix() : range.prefix();
        return least <= most && rule.prefix().overlaps(range.prefix())
                ? Optional.of(new PrefixRule(rule.permit(), longer, least, most))
                : Optional.empty();
    }

    private static PrefixRule accessRule(boolean permit, String text) {
        String[] words = text.replaceFirst("^host ", "").split(" ", -1);
        if (text.equals("any")) {
            return permit ? PERMIT_ANY : DENY_ANY;
        }
        if (words[0].contains("/")) {
            Prefix prefix = InterfaceAddress.parse(words[0]).subnet();
            return new PrefixRule(permit, prefix, prefix.length(), text.endsWith("exact-match") ? prefix.length() : 32);
        }
        // Cisco's form, with a wildcard mask, looks at a route's address and not at its length.
        int address = Ipv4Address.parse(words[0]).bits();
        int length = words.length == 1
                ? 32
                : Integer.numberOfLeadingZeros(Ipv4Address.parse(words[1]).bits());
        Prefix range = Prefix.containing(address, length);
        if (length == 32 && address != 0) {
            // As in `access-list 1 deny 10.0.1.0`, which is meant for a network.
            int least = Math.ceilDiv(32 - Integer.numberOfTrailingZeros(address), 8) * 8;
            return new PrefixRule(permit, Prefix.containing(address, least), least, permit ? least : 32);
        }
        return new PrefixRule(permit, range, length, 32);
    }
}
