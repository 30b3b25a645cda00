package hoplab.cli.plan;

import hoplab.Internal;
import java.text.Normalizer;
import java.util.regex.Pattern;

/** Names as Docker, host names and state folders need them. */
public final class Names {
    public static final int MAX_LENGTH = 63;
    private static final Pattern NAME =
            Pattern.compile("[\\p{L}\\p{N}](?:[\\p{L}\\p{M}\\p{N}_. -]*[\\p{L}\\p{M}\\p{N}_.-])?");
    private static final Pattern TITLE = Pattern.compile("[\\p{L}\\p{N}(\\[¿¡][^\\p{C}\\p{Zl}\\p{Zp}/\\\\]*(?<! )");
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

    /** As {@link #check}, for a lab's name. That is never part of a file's name or a command, so it may have punctuation. */
    @Internal
    public static String checkTitle(String text) {
        if (text.length() > MAX_LENGTH || !TITLE.matcher(text).matches()) {
            throw new IllegalArgumentException("'" + text + "' cannot be a name: use one line of up to " + MAX_LENGTH
                    + " characters, with no / or \\, and start with a letter, a digit or a bracket");
        }
        return text;
    }

    /** Accents go and spaces become hyphens. Where letters are lost, a hash of the name keeps it apart from others. */
    public static String safe(String name) {
        if (name.chars()
                .allMatch(each -> each < 0x7f && (Character.isLetterOrDigit(each) || "_.-".indexOf(each) >= 0))) {
            return name;
        }
        String bare = Normalizer.normalize(name, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replace(' ', '-');
        String ascii = bare.replaceAll("[^\\w.-]", "").replaceFirst("^[_.-]+", "");
        return ascii.equals(bare)
                ? ascii
                : (ascii.isEmpty() ? "" : ascii.substring(0, Math.min(ascii.length(), KEPT_BEFORE_HASH)) + "-")
                        + Integer.toHexString(name.hashCode());
    }
}
