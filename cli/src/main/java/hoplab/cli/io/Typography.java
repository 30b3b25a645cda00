package hoplab.cli.io;

/** Undoes what web pages and word processors do to plain text. */
public final class Typography {
    private Typography() {}

    /** Odd spaces become spaces, curly quotes straight ones, and dashes hyphens. Invisible marks go. */
    public static String plain(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        for (int at = 0; at < text.length(); at++) {
            char each = plain(text.charAt(at));
            if (!isInvisible(each)) {
                plain.append(each);
            }
        }
        return plain.toString();
    }

    public static char plain(char each) {
        return each < 0x80
                ? each
                : switch (each) {
                    case '\u2018', '\u2019', '\u201a' -> '\'';
                    case '\u201c', '\u201d', '\u201e' -> '"';
                    case '\u2010', '\u2011', '\u2012', '\u2013', '\u2014', '\u2212' -> '-';
                    case '\uff0c' -> ',';
                    case '\uff1a' -> ':';
                    default -> Character.getType(each) == Character.SPACE_SEPARATOR ? ' ' : each;
                };
    }

    /** Zero-width spaces, direction marks, soft hyphens, a stray byte-order mark, and DOS's end of file. */
    public static boolean isInvisible(char each) {
        return switch (each) {
            case '\u200b', '\u200e', '\u200f', '\u2060', '\u00ad', '\ufeff', '\u001a' -> true;
            default -> false;
        };
    }
}
