package hoplab.node.console;

import hoplab.router.net.Prefix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Lays the console out for one size of terminal. Colour never carries meaning alone. */
final class Screen {
    private static final AttributedStyle PLAIN = AttributedStyle.DEFAULT;
    private static final int MIN_ROWS = 8;

    /** The title, the table's heading, the input line and the keys. */
    private static final int FIXED_ROWS = 4;

    final List<AttributedString> lines = new ArrayList<>();

    /** The cursor's column on the last line but one, or -1 where it is hidden. */
    int cursorColumn = -1;

    private final ConsoleState state;
    private final int width;

    Screen(ConsoleState state, int width, int height) {
        this.state = state;
        this.width = width;
        if (height < MIN_ROWS) {
            add("The console needs " + MIN_ROWS + " lines.", PLAIN);
            return;
        }
        List<LiveTable.Row> rows = state.table.matching(state.query.text());
        int free = height - FIXED_ROWS;
        boolean split = state.mode == ConsoleState.Mode.COMMANDS;
        int tableRows = split
                ? Math.clamp(rows.size(), 1, Math.max(1, state.pane.isConfiguring() ? free / 6 : free * 2 / 5))
                : free;
        state.firstRow = Math.clamp(state.firstRow, 0, Math.max(0, rows.size() - tableRows));
        state.pageSize = tableRows;
        title();
        table(rows, tableRows);
        String place = rows.size() > tableRows
                ? "rows " + (state.firstRow + 1) + "-" + (state.firstRow + tableRows) + " of " + rows.size()
                : "";
        if (split) {
            output(free - tableRows - 1, place);
        }
        bottom(rows.size(), place);
    }

    private void title() {
        List<String> down = state.router().ports().stream()
                .filter(port -> !port.up())
                .map(port -> port.config().name())
                .toList();
        long dying = state.table.rows().stream().filter(LiveTable.Row::isDying).count();
        AttributedStringBuilder bar =
                new AttributedStringBuilder().styled(PLAIN.inverse().bold(), " " + state.report.node() + " ");
        for (ConsoleState.Mode mode : ConsoleState.Mode.values()) {
            String name = mode.name().charAt(0) + mode.name().substring(1).toLowerCase(Locale.ROOT);
            bar.styled(
                    mode == state.mode ? PLAIN.bold() : PLAIN.inverse(),
                    mode == state.mode ? "[" + name + "]" : " " + name + " ");
        }
        int routes = state.router().routes().size();
        String facts = routes + (routes == 1 ? " route" : " routes") + (dying == 0 ? "" : ", " + dying + " dying")
                + (down.isEmpty() ? "" : ", down: " + String.join(" ", down)) + " ";
        bar.styled(PLAIN.inverse(), " ".repeat(Math.max(1, width - bar.length() - facts.length())) + facts);
        lines.add(bar.toAttributedString().columnSubSequence(0, width));
    }

    private void table(List<LiveTable.Row> rows, int height) {
        int[] widths = LiveTable.HEADINGS.stream().mapToInt(String::length).toArray();
        for (LiveTable.Row row : state.table.rows()) {
            Arrays.setAll(
                    widths,
                    column -> Math.max(widths[column], row.cells().get(column).length()));
        }
        int gap = Math.clamp((width - 2 - IntStream.of(widths).sum()) / (widths.length - 1), 1, 3);
        add("  " + aligned(LiveTable.HEADINGS, widths, gap), PLAIN.bold());
        Optional<Prefix> match = state.table.longestMatch(state.query.text());
        for (int number = state.firstRow; number < state.firstRow + height; number++) {
            if (number >= rows.size()) {
                add("", PLAIN);
                continue;
            }
            LiveTable.Row row = rows.get(number);
            boolean isMatch = row.inUse() && match.equals(Optional.of(row.prefix()));
            AttributedStyle style = row.isDying()
                    ? PLAIN.foreground(AttributedStyle.RED)
                    : row.mark() == ' '
                            ? PLAIN
                            : PLAIN.foreground(row.mark() == '+' ? AttributedStyle.GREEN : AttributedStyle.YELLOW);
            add(
                    (isMatch ? '>' : row.mark()) + " " + aligned(row.cells(), widths, gap),
                    isMatch || row.mark() != ' ' ? style.bold() : style);
        }
    }

    private List<String> wrap(List<String> text) {
        List<String> wrapped = new ArrayList<>();
        for (String line : text) {
            // Tables are squeezed, and sentences broken at a space.
            String rest = line.length() > width ? line.replaceAll("(?<=\\S) {2,}", " ") : line;
            while (rest.length() > width) {
                int end = rest.lastIndexOf(' ', width) > width / 2 ? rest.lastIndexOf(' ', width) : width;
                wrapped.add(rest.substring(0, end));
                rest = rest.substring(end);
            }
            wrapped.add(rest);
        }
        return wrapped;
    }

    private void output(int room, String place) {
        List<String> wrapped = wrap(state.pane.lines());
        List<String> pinned = state.linesBack > 0 ? List.of() : wrap(state.pane.mistakeAbove(room - 2));
        pinned = pinned.size() < room ? pinned : List.of();
        int height = room - pinned.size();
        state.pageSize = Math.max(1, height - 1);
        state.linesBack = Math.clamp(state.linesBack, 0, Math.max(0, wrapped.size() - height));
        int first = Math.max(0, wrapped.size() - height - state.linesBack);
        String notes = Stream.of(place, first > 0 ? "PgUp for more" : "", state.pane.debugNote())
                .filter(note -> !note.isEmpty())
                .map(note -> " " + note + " --")
                .collect(Collectors.joining());
        add("--" + notes + "-".repeat(width), PLAIN.faint());
        pinned.forEach(line -> add(line, PLAIN.foreground(AttributedStyle.RED)));
        for (int number = first; number < first + height; number++) {
            String line = number < wrapped.size() ? wrapped.get(number) : "";
            add(
                    line,
                    line.startsWith("error:")
                            ? PLAIN.foreground(AttributedStyle.RED)
                            : line.matches(Pattern.quote(state.report.node()) + "(\\(\\S+\\))?# .*")
                                    ? PLAIN.bold()
                                    : PLAIN);
        }
    }

    private void bottom(int shown, String place) {
        String query = state.query.text();
        String found = LiveTable.address(query).isPresent()
                ? state.table
                        .longestMatch(query)
                        .map(prefix -> "longest match: " + prefix)
                        .orElse("no route to it")
                : shown + " of " + state.table.rows().size() + " rows";
        switch (state.mode) {
            case BROWSE -> {
                add((query.isEmpty() ? "" : "/" + query + "   " + found + " (Esc shows all)   ") + place, PLAIN);
                add(" / search   type a command   ? help   arrows scroll   q quit     + new  * changed", PLAIN.faint());
            }
            case SEARCH -> {
                input("/", state.query, query.isEmpty() ? "" : "   " + found);
                add(" Type a prefix, hop, interface, state or address.   Enter keep   Esc drop", PLAIN.faint());
            }
            case COMMANDS -> {
                input(state.prompt(), state.command, state.pane.isBusy() ? "   (running)" : "");
                add(" Tab complete   ? choices   Up history   Ctrl-C stop   Esc browse   quit", PLAIN.faint());
            }
        }
    }

    /** A long line slides, so that its cursor stays in view. */
    private void input(String prompt, InputLine input, String note) {
        int cursor = new AttributedString(prompt + input.beforeCursor()).columnLength();
        int slide = Math.max(0, cursor - width + 1);
        AttributedStringBuilder line = new AttributedStringBuilder()
                .styled(PLAIN.bold(), prompt)
                .append(input.text())
                .styled(PLAIN.faint(), note);
        lines.add(line.toAttributedString().columnSubSequence(slide, slide + width));
        cursorColumn = cursor - slide;
    }

    private static String aligned(List<String> cells, int[] widths, int gap) {
        StringBuilder text = new StringBuilder();
        for (int column = 0; column < widths.length; column++) {
            text.append(cells.get(column))
                    .repeat(' ', widths[column] - cells.get(column).length() + gap);
        }
        return text.toString().stripTrailing();
    }

    private void add(String text, AttributedStyle style) {
        lines.add(new AttributedString(text, style).columnSubSequence(0, width));
    }
}
