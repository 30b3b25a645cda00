package hoplab.node.console;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jline.keymap.KeyMap;

/** A key that the console knows. */
record Keystroke(Keystroke.Kind kind, String text) {
    /** All that is not {@code TEXT} has no text. */
    enum Kind {
        TEXT,
        ENTER,
        ESCAPE,
        TAB,
        BACKSPACE,
        DELETE,
        UP,
        DOWN,
        LEFT,
        RIGHT,
        HOME,
        END,
        PAGE_UP,
        PAGE_DOWN,
        KILL_LINE,
        KILL_WORD,
        INTERRUPT,
        END_OF_INPUT,
        END_CONFIGURATION,
        REDRAW,
        UNKNOWN
    }

    private static final long ESCAPE_MILLIS = 50;

    /** The keys in what a terminal has sent, where no escape sequence is cut in two. */
    static List<Keystroke> split(String sent) {
        KeyMap<Kind> keys = bindings();
        return Pattern.compile("\\e\\[[\\d;]*[~A-Za-z]|\\eO[A-Z]|(?s:.)")
                .matcher(sent)
                .results()
                .map(MatchResult::group)
                .map(text -> {
                    Kind kind = text.codePointAt(0) >= 0xa0
                            ? Kind.TEXT
                            : requireNonNullElse(keys.getBound(text), Kind.UNKNOWN);
                    return new Keystroke(kind, kind == Kind.TEXT ? text : "");
                })
                .toList();
    }

    /** Terminals differ in their cursor keys, and TERM is often wrong in a container, so all usual forms count. */
    static KeyMap<Kind> bindings() {
        KeyMap<Kind> keys = new KeyMap<>();
        keys.setUnicode(Kind.TEXT);
        keys.setNomatch(Kind.UNKNOWN);
        keys.setAmbiguousTimeout(ESCAPE_MILLIS);
        keys.bind(Kind.TEXT, KeyMap.range(" -~"));
        keys.bind(Kind.ENTER, "\r", "\n");
        keys.bind(Kind.ESCAPE, "\033");
        keys.bind(Kind.TAB, "\t");
        keys.bind(Kind.BACKSPACE, "\177", "\b");
        keys.bind(Kind.DELETE, "\033[3~");
        keys.bind(Kind.UP, "\033[A", "\033OA", KeyMap.ctrl('P'));
        keys.bind(Kind.DOWN, "\033[B", "\033OB", KeyMap.ctrl('N'));
        keys.bind(Kind.RIGHT, "\033[C", "\033OC");
        keys.bind(Kind.LEFT, "\033[D", "\033OD");
        keys.bind(Kind.HOME, "\033[H", "\033OH", "\033[1~", KeyMap.ctrl('A'));
        keys.bind(Kind.END, "\033[F", "\033OF", "\033[4~", KeyMap.ctrl('E'));
        keys.bind(Kind.PAGE_UP, "\033[5~");
        keys.bind(Kind.PAGE_DOWN, "\033[6~");
        keys.bind(Kind.KILL_LINE, KeyMap.ctrl('U'));
        keys.bind(Kind.KILL_WORD, KeyMap.ctrl('W'));
        keys.bind(Kind.INTERRUPT, KeyMap.ctrl('C'));
        keys.bind(Kind.END_OF_INPUT, KeyMap.ctrl('D'));
        keys.bind(Kind.END_CONFIGURATION, KeyMap.ctrl('Z'));
        keys.bind(Kind.REDRAW, KeyMap.ctrl('L'));
        return keys;
    }
}
