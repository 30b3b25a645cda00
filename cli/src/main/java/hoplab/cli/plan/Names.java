package hoplab.cli.plan;

import hoplab.Internal;
import hoplab.node.api.HostNames;
import java.util.regex.Pattern;

/** Names as Docker, host names and state folders need them. */
public final class Names {
    public static final int MAX_LENGTH = 63;
    private static final Pattern NAME =
            Pattern.compile("[\\p{L}\\p{N}](?:[\\p{L}\\p{M}\\p{N}_. -]*[\\p{L}\\p{M}\\p{N}_.-])?");
    private static final Pattern TITLE = Pattern.compile("[\\p{L}\\p{N}(\\[¿¡][^\\p{C}\\p{Zl}\\p{Zp}/\\\\]*(?<! )");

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

    /** A form without accents or spaces, as a host name has it. */
    public static String safe(String name) {
        return HostNames.safe(name);
    }
}
