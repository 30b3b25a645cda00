package hoplab.node.console;

import hoplab.node.api.Values;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** What follows {@code |} in a {@code show} command. */
record OutputFilter(Kind kind, Pattern pattern) {
    /** Which lines it keeps. A section is a line and the indented ones below it. */
    enum Kind {
        INCLUDE,
        EXCLUDE,
        BEGIN,
        SECTION
    }

    /** It throws {@link IllegalArgumentException} for the user. */
    static OutputFilter parse(String typed) {
        String[] words = typed.strip().split("\\s+", 2);
        Kind kind = Stream.of(Kind.values())
                .filter(each -> words.length == 2 && Values.word(each).startsWith(words[0]))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "after `|`, write include, exclude, begin or section, and then a text"));
        try {
            return new OutputFilter(kind, Pattern.compile(words[1]));
        } catch (PatternSyntaxException _) {
            return new OutputFilter(kind, Pattern.compile(words[1], Pattern.LITERAL));
        }
    }

    String apply(String text) {
        StringBuilder kept = new StringBuilder();
        boolean keep = false;
        for (String line : text.lines().toList()) {
            boolean found = pattern.matcher(line).find();
            keep = switch (kind) {
                case INCLUDE -> found;
                case EXCLUDE -> !found;
                case BEGIN -> keep || found;
                case SECTION -> found || (keep && line.startsWith(" "));
            };
            if (keep) {
                kept.append(line).append('\n');
            }
        }
        return kept.toString();
    }
}
