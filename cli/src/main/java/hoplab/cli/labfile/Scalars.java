package hoplab.cli.labfile;

import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parsers for single values. Each throws {@link IllegalArgumentException} with a message for the user. */
final class Scalars {
    static final int MAX_NAME_LENGTH = 63;

    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]*");
    private static final Pattern INTERFACE_NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_.-]{0,14}");
    private static final Pattern RESERVED_INTERFACE_NAME = Pattern.compile("lab0|all|default|seg\\d+_.*");
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?(ms|s|m|h)?");
    private static final long MAX_TIMER_MILLIS = 86_400_000;

    private Scalars() {}

    /** A name that is fit for a container, a host name and a file. */
    static String name(String text) {
        if (!NAME.matcher(text).matches() || text.length() > MAX_NAME_LENGTH) {
            throw new IllegalArgumentException("'" + text + "' cannot be a name: use up to " + MAX_NAME_LENGTH
                    + " of A-Z, a-z, 0-9, '_', '.' and '-', and start with a letter or digit");
        }
        return text;
    }

    static String interfaceName(String text) {
        if (!INTERFACE_NAME.matcher(text).matches()) {
            throw new IllegalArgumentException("'" + text + "' cannot name a Linux interface: use up to 15 of A-Z, a-z,"
                    + " 0-9, '_', '.' and '-', and start with a letter");
        }
        if (RESERVED_INTERFACE_NAME.matcher(text).matches()) {
            throw new IllegalArgumentException("the interface name '" + text + "' is reserved");
        }
        return text;
    }

    /** A name, or the subnet that names an automatic segment. */
    static String segmentName(String text) {
        if (text.matches("[\\d.]+_\\d+")) {
            throw new IllegalArgumentException(
                    "'" + text + "' is how Docker spells the segment " + text.replace('_', '/') + ": write that");
        }
        return text.contains("/") ? Prefix.parse(text).toString() : name(text);
    }

    static InterfaceAddress interfaceAddress(String text) {
        InterfaceAddress address = InterfaceAddress.parse(text);
        Prefix subnet = address.subnet();
        int bits = address.address().bits();
        if (!Ipv4Address.isUnicast(bits)) {
            throw new IllegalArgumentException(address.address()
                    + " cannot be an interface's address: 0/8, 127/8 and all from 224.0.0.0 are reserved");
        }
        if (!Ipv4Address.isUnicast(subnet.network())) {
            throw new IllegalArgumentException("the mask of " + text + " is too short: it gives the subnet " + subnet);
        }
        if (!subnet.isHost(bits)) {
            throw new IllegalArgumentException(
                    address.address() + " is the " + (subnet.isBroadcast(bits) ? "broadcast" : "network")
                            + " address of " + subnet + ", which no interface can have");
        }
        return address;
    }

    static int number(String text, int least, int most) {
        int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
        if (value < least || value > most) {
            throw new IllegalArgumentException(
                    "expected a whole number from " + least + " to " + most + ", but found '" + text + "'");
        }
        return value;
    }

    static long timerMillis(String text) {
        Matcher parts = DURATION.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a time: write seconds, or a unit as in 500ms, 30s or 2m");
        }
        int unitMillis = switch (parts.group(2)) {
            case "ms" -> 1;
            case "m" -> 60_000;
            case "h" -> 3_600_000;
            case null, default -> 1_000;
        };
        long millis = new BigDecimal(parts.group(1))
                .multiply(BigDecimal.valueOf(unitMillis))
                .longValue();
        if (millis < 10 || millis > MAX_TIMER_MILLIS) {
            throw new IllegalArgumentException("a timer runs from 10ms to 24h, and '" + text + "' is outside that");
        }
        return millis;
    }

    static boolean isOn(String text) {
        return List.of("true", "on", "yes").contains(text.toLowerCase(Locale.ROOT));
    }

    static boolean isOff(String text) {
        return List.of("false", "off", "no").contains(text.toLowerCase(Locale.ROOT));
    }

    static boolean onOrOff(String text) {
        if (!isOn(text) && !isOff(text)) {
            throw new IllegalArgumentException("expected true, false, on or off, but found '" + text + "'");
        }
        return isOn(text);
    }

    /** The constant whose name, in lower case and with hyphens, is the text. */
    static <E extends Enum<E>> E choice(String text, E[] choices) {
        Map<String, E> byWord = new LinkedHashMap<>();
        for (E choice : choices) {
            byWord.put(choice.name().toLowerCase(Locale.ROOT).replace('_', '-'), choice);
        }
        E chosen = byWord.get(text);
        if (chosen == null) {
            throw new IllegalArgumentException(
                    "expected one of " + String.join(", ", byWord.keySet()) + ", but found '" + text + "'");
        }
        return chosen;
    }
}
