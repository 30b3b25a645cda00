package hoplab.node.language;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Interfaces by the names that Cisco IOS gives them, such as {@code GigabitEthernet0/1} and {@code Loopback0}. */
public final class InterfaceNames {
    private static final String LOOPBACK = "Loopback";
    private static final List<String> TYPES =
            List.of("GigabitEthernet", "FastEthernet", "Ethernet", "TenGigabitEthernet", "Serial", LOOPBACK);
    private static final Pattern TYPE_AND_NUMBER = Pattern.compile("([A-Za-z]+) ?(\\d{1,3}(?:/\\d{1,3}){0,2})");
    private static final Pattern LINUX_NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_.-]{0,14}");

    private InterfaceNames() {}

    public static boolean isLoopback(String name) {
        return name.matches("lo\\d*");
    }

    /** The second address of {@code lo} is on {@code lo:1}, as in Linux. This is the name without that ending. */
    public static String withoutAlias(String name) {
        return name.contains(":") ? name.substring(0, name.indexOf(':')) : name;
    }

    /** As in Gi0/1 for GigabitEthernet0/1. Nothing for a name that is not of that kind. */
    public static Optional<String> shortForm(String typed) {
        Matcher parts = TYPE_AND_NUMBER.matcher(typed);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String number = parts.group(2);
        return type(parts.group(1))
                .filter(type -> !type.equals(LOOPBACK) || !number.contains("/"))
                .map(type -> type.equals(LOOPBACK)
                        ? "lo" + (number.equals("0") ? "" : number)
                        : type.substring(0, 2) + number);
    }

    /** The interface that the user means. Where no name is of the IOS kind, Gi0/1 and Fa0/1 mean eth1. */
    public static Optional<String> find(String typed, Collection<String> names) {
        if (names.contains(typed)) {
            return Optional.of(typed);
        }
        Optional<String> wanted = shortForm(typed);
        return names.stream()
                .filter(typed::equalsIgnoreCase)
                .findFirst()
                .or(() -> names.stream()
                        .filter(name -> wanted.isPresent() && wanted.equals(shortForm(name.replace('-', '/'))))
                        .findFirst())
                .or(() -> wanted.map(name -> name.replaceFirst("^(Gi|Fa|Et|Te)(0/)?(?=\\d+$)", "eth"))
                        .filter(names::contains));
    }

    /** The name of an interface that is not there yet, if the word can be one. */
    static Optional<String> forNew(String typed) {
        Optional<String> ios = shortForm(typed);
        return ios.filter(InterfaceNames::isLoopback)
                .or(() -> LINUX_NAME.matcher(typed).matches() ? Optional.of(typed) : ios);
    }

    static Optional<String> type(String begun) {
        return TYPES.stream()
                .filter(type -> type.regionMatches(true, 0, begun, 0, begun.length()))
                .findFirst();
    }
}
