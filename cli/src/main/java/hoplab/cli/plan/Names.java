package hoplab.cli.plan;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Names as Docker, host names and state folders need them. */
public final class Names {
    public static final int MAX_LENGTH = 63;
    private static final Pattern NAME =
            Pattern.compile("[\\p{L}\\p{N}](?:[\\p{L}\\p{M}\\p{N}_. -]*[\\p{L}\\p{M}\\p{N}_.-])?");
    private static final int KEPT_BEFORE_HASH = 54;

    private Names() {}

    /** Throws {@link IllegalArgumentException} with a message for the user. */
    public static String check(String text) {
        if (text.length() > MAX_LENGTH || !NAME.matcher(text).matches()) {
            throw new IllegalArgumentException("'" + text + "' cannot be a name: use up to " + MAX_LENGTH
                    + " letters, digits, spaces, '_', '.' and '-', and start with a letter or digit");
        }
        return text;
    }

    /** Accents go and spaces become hyphens. Where letters are lost, a hash of the name keeps it apart from others. */
    public static String safe(String name) {
        if (name.chars().allMatch(each -> each > ' ' && each < 0x7f)) {
            return name;
        }
        String bare = Normalizer.normalize(name, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replace(' ', '-');
        String ascii = bare.replaceAll("[^!-~]", "").replaceFirst("^[_.-]+", "");
        return ascii.equals(bare)
                ? ascii
                : (ascii.isEmpty() ? "" : ascii.substring(0, Math.min(ascii.length(), KEPT_BEFORE_HASH)) + "-")
                        + Integer.toHexString(name.hashCode());
    }
}
