package hoplab.node.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hoplab.node.api.NodeReport;
import java.io.IOError;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jline.keymap.BindingReader;
import org.jline.keymap.KeyMap;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.AttributedString;
import org.jline.utils.Display;
import org.jline.utils.InfoCmp;
import org.jline.utils.NonBlockingReader;
import org.jspecify.annotations.Nullable;

/** Joins the console to a terminal: reads keys, asks the router a few times a second, and draws. */
final class ConsoleLoop {
    private static final long FRAME_MILLIS = 50;
    private static final long MIN_REFRESH_MILLIS = 250;
    private static final Size FALLBACK_SIZE = Size.of(80, 24);

    private final Terminal terminal;
    private final NodeLink link;
    private final ConsoleState state;
    private final Display display;
    private Size size = FALLBACK_SIZE;
    private long refreshAtMillis;

    private ConsoleLoop(Terminal terminal, NodeLink link, ConsoleState state) {
        this.terminal = terminal;
        this.link = link;
        this.state = state;
        this.display = new Display(terminal, true);
    }

    static int run(Commands commands, boolean atPrompt) {
        try (NodeLink link = commands.connect()) {
            ConsoleState state = new ConsoleState(commands, link.report(NodeReport.Detail.ALL));
            state.mode = atPrompt ? ConsoleState.Mode.COMMANDS : ConsoleState.Mode.BROWSE;
            // Every terminal in use understands this type, and a container knows no others.
            try (Terminal terminal = TerminalBuilder.builder()
                    .system(true)
                    .provider(TerminalBuilder.PROP_PROVIDER_FFM)
                    .type("xterm")
                    .encoding(UTF_8)
                    .graphemeCluster(false)
                    .build()) {
                new ConsoleLoop(terminal, link, state).takeOverScreen();
            }
            return 0;
        } catch (IllegalArgumentException e) {
            System.err.println("error: " + e.getMessage());
            return Commands.BAD_USAGE;
        } catch (IOException | IOError e) {
            System.err.println("error: the node no longer answers: " + e.getMessage());
            return Commands.ENVIRONMENT_FAILED;
        }
    }

    private void takeOverScreen() throws IOException {
        Attributes before = terminal.enterRawMode();
        Attributes raw = terminal.getAttributes();
        raw.setLocalFlag(Attributes.LocalFlag.ISIG, false);
        terminal.setAttributes(raw);
        terminal.puts(InfoCmp.Capability.enter_ca_mode);
        try {
            resize(size);
            loop();
        } finally {
            terminal.puts(InfoCmp.Capability.cursor_normal);
            terminal.puts(InfoCmp.Capability.exit_ca_mode);
            terminal.flush();
            terminal.setAttributes(before);
        }
    }

    private void loop() throws IOException {
        BindingReader reader = new BindingReader(terminal.reader());
        KeyMap<Keystroke.Kind> keys = Keystroke.bindings();
        List<AttributedString> drawn = List.of();
        for (boolean pressed = false; !state.done && !state.pane.hasQuit(); ) {
            refresh();
            // `docker exec` sets the size a moment after it has started its command.
            Size now = terminal.getSize();
            if (now.getColumns() > 0 && now.getRows() > 0 && !now.equals(size)) {
                resize(now);
                pressed = true;
            }
            Screen screen = new Screen(state, size.getColumns(), size.getRows());
            if (pressed || !screen.lines.equals(drawn)) {
                draw(screen);
                drawn = screen.lines;
            }
            long waitStart = System.nanoTime();
            pressed = reader.peekCharacter(FRAME_MILLIS) != NonBlockingReader.READ_EXPIRED;
            state.pane.waitedForKeys(System.nanoTime() - waitStart);
            for (boolean more = pressed;
                    more && !state.done;
                    more = reader.peekCharacter(1) != NonBlockingReader.READ_EXPIRED) {
                press(reader.readBinding(keys, null, true), reader.getLastBinding());
            }
        }
    }

    private void press(Keystroke.@Nullable Kind kind, @Nullable String text) {
        if (kind == null) {
            state.done = true;
        } else if (kind == Keystroke.Kind.REDRAW) {
            resize(size);
        } else {
            state.press(new Keystroke(kind, kind == Keystroke.Kind.TEXT ? requireNonNull(text) : ""));
        }
    }

    /** A large table is asked for less often, so that the router keeps most of its time. */
    private void refresh() throws IOException {
        long startMillis = System.nanoTime() / 1_000_000;
        if (refreshAtMillis == 0 || startMillis >= refreshAtMillis) {
            state.update(link.report(NodeReport.Detail.ALL), startMillis);
            long tookMillis = System.nanoTime() / 1_000_000 - startMillis;
            refreshAtMillis = startMillis + Math.max(MIN_REFRESH_MILLIS, 4 * tookMillis);
        }
    }

    private void resize(Size next) {
        size = next;
        display.clear();
        display.resize(next);
    }

    private void draw(Screen screen) {
        boolean typing = screen.cursorColumn >= 0;
        display.update(
                new ArrayList<>(screen.lines), typing ? size.cursorPos(size.getRows() - 2, screen.cursorColumn) : 0);
        terminal.puts(typing ? InfoCmp.Capability.cursor_normal : InfoCmp.Capability.cursor_invisible);
        terminal.flush();
    }
}
