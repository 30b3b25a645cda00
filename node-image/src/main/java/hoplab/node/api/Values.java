package hoplab.node.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.router.net.Labelled;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Key;
import hoplab.router.rip.Policy;
import hoplab.router.rip.RipSettings;
import hoplab.router.rip.SettingsDraft;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The values that lab files and the console share. Each parser throws {@link IllegalArgumentException} with a message
 * for the user.
 */
public final class Values {
    public static final int MAX_TAG = 0xffff;
    public static final int MAX_KEY_ID = 255;

    private static final Pattern DURATION = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?(ms|s|m|h)?");
    private static final Pattern RULE = Pattern.compile("(permit|deny) +(\\S+)(?: +ge +(\\S+))?(?: +le +(\\S+))?");
    private static final long MAX_TIMER_MILLIS = 86_400_000;
    private static final long MIN_TIMER_MILLIS = 10;
    private static final int MAX_SECRET_BYTES = 255;

    private Values() {}

    public static int number(String text, int least, int most) {
        int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
        if (value < least || value > most) {
            throw new IllegalArgumentException(
                    "expected a whole number from " + least + " to " + most + ", but found '" + text + "'");
        }
        return value;
    }

    public static long timerMillis(String text) {
        long millis = millis(text);
        if (millis < MIN_TIMER_MILLIS) {
            throw outOfRange(text);
        }
        return millis;
    }

    /** A time from 0 to a day. */
    public static long millis(String text) {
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
        if (millis > MAX_TIMER_MILLIS) {
            throw outOfRange(text);
        }
        return millis;
    }

    /** As a user would type it: 30, or 0.5. */
    public static String seconds(long millis) {
        return BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString();
    }

    public static boolean isOn(String text) {
        return List.of("true", "on", "yes").contains(text.toLowerCase(Locale.ROOT));
    }

    public static boolean isOff(String text) {
        return List.of("false", "off", "no").contains(text.toLowerCase(Locale.ROOT));
    }

    public static boolean onOrOff(String text) {
        if (!isOn(text) && !isOff(text)) {
            throw new IllegalArgumentException("expected true, false, on or off, but found '" + text + "'");
        }
        return isOn(text);
    }

    /** The constant's name in lower case and with hyphens. RIP's versions are bare numbers. */
    public static String word(Enum<?> choice) {
        String word = Labelled.word(choice);
        return word.startsWith("v1") || word.startsWith("v2") ? word.substring(1) : word;
    }

    public static List<String> words(Enum<?>[] choices) {
        return Stream.of(choices).map(Values::word).toList();
    }

    public static <E extends Enum<E>> E choice(String text, E[] choices) {
        int chosen = words(choices)
                .indexOf(text.toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-'));
        if (chosen < 0) {
            throw new IllegalArgumentException(
                    "expected one of " + String.join(", ", words(choices)) + ", but found '" + text + "'");
        }
        return choices[chosen];
    }

    /** Sets both switches. */
    public static void version(SettingsDraft draft, String text) {
        boolean first = number(text, 1, 2) == 1;
        draft.send = first ? RipSettings.Send.V1 : RipSettings.Send.V2;
        draft.receive = first ? RipSettings.Receive.V1 : RipSettings.Receive.V2;
    }

    /** On for 1, off for 0, or a number. */
    public static int defaultMetric(String text, int infinity) {
        return isOn(text) ? 1 : isOff(text) ? 0 : number(text, 1, infinity - 1);
    }

    /** As in {@code deny 10.0.0.0/8 ge 16 le 24} or {@code permit any}. */
    public static Policy.Rule rule(String text) {
        Matcher parts = RULE.matcher(text.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + text
                    + "' is not a rule: write permit or deny, then `any` or a prefix, as in `deny 10.0.0.0/8 le 32`");
        }
        boolean any = parts.group(2).equals("any");
        Prefix prefix = any ? Prefix.DEFAULT : Prefix.parse(parts.group(2));
        int least = parts.group(3) == null ? prefix.length() : number(parts.group(3), prefix.length(), 32);
        int open = any || parts.group(3) != null ? 32 : least;
        int most = parts.group(4) == null ? open : number(parts.group(4), least, 32);
        return new Policy.Rule(parts.group(1).equals("permit"), prefix, least, most);
    }

    /** Its errors never repeat the text. */
    public static String secret(String text, Key.Type type) {
        int most = type == Key.Type.PLAIN || type == Key.Type.MD5 ? Key.MAX_SHORT_BYTES : MAX_SECRET_BYTES;
        int bytes = text.getBytes(UTF_8).length;
        if (bytes < 1 || bytes > most) {
            throw new IllegalArgumentException(
                    "a key of the type " + word(type) + " has 1 to " + most + " bytes, and this one has " + bytes);
        }
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException("a key cannot hold a control character, such as a line end");
        }
        return text;
    }

    /** Refuses settings that contradict each other. */
    public static RipSettings consistent(RipSettings settings) {
        if (!settings.keys().isEmpty()
                && (settings.send() == RipSettings.Send.V1 || settings.receive() == RipSettings.Receive.V1)) {
            throw new IllegalArgumentException("RIP version 1 has no authentication: use version 2, or `auth: off`");
        }
        return settings;
    }

    private static IllegalArgumentException outOfRange(String text) {
        return new IllegalArgumentException("a timer runs from 10ms to 24h, and '" + text + "' is outside that");
    }
}
