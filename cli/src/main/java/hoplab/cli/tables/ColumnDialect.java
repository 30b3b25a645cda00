package hoplab.cli.tables;

import hoplab.router.net.AsPath;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.Protocols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hoplab's own columns, with spaces, tabs, commas, semicolons or Markdown's bars between them, under any title and heading. */
final class ColumnDialect implements Dialect {
    private static final Pattern ADDRESS = Pattern.compile("\\W*\\d+[.,]\\S*[./].*|default");
    private static final Pattern DATE = Pattern.compile("\\d\\d?[./]\\d\\d?[./]\\d{4}");
    private static final Pattern PREFIX = Pattern.compile("\\S*\\d\\.\\d+\\.\\d+/\\d.*");
    private static final Pattern MASK =
            Pattern.compile("/\\S+|(255|254|252|248|240|224|192|128|0)\\.\\d+\\.\\d+\\.\\d+");
    private static final Pattern DELIMITER = Pattern.compile("[,;]");
    private static final Pattern DIRECT =
            Pattern.compile("(?i)\\b(directly[ _-](connected|attached)|directly|on[ -]link)\\b");
    private static final Pattern ONE_SOURCE = Pattern.compile("(?i)\\bsh\\w* ip ro\\w* ([a-z][\\w-]*)\\s*$");
    private static final int NEXT_HOP = 2;
    private static final int INTERFACE = 3;
    private static final int MASK_COLUMN = 5;
    private static final int OTHER_COLUMN = -1;

    /** The names of the five columns, and of a mask's. */
    private static final List<String> HEADINGS = List.of(
            "destination network|network address|prefix|network|destination|dest|subnet",
            "number of hops|hop count|metric|cost|hops|distance",
            "next[ _-]?(hop|router)|via|gateway",
            "(outgoing |exit )?interface|iface|port",
            "source|type|protocol",
            "(subnet |net)?mask");

    private static final List<String> NO_HOP = List.of("direct", "connected", "none", "0.0.0.0", "--");

    /** The columns that the heading names, in its order; empty with no heading. */
    private List<Integer> columns = List.of();

    private boolean sawRow;
    private Coverage coverage = Coverage.WHOLE;
    private final NextHopNames neighbours;

    ColumnDialect(NextHopNames neighbours) {
        this.neighbours = neighbours;
    }

    @Override
    public Optional<ExpectedRow> read(String whole) {
        Matcher command = ONE_SOURCE.matcher(sawRow || whole.length() > LONGEST_ROW ? "" : whole);
        if (command.find() && Coverage.ALL_SOURCES.contains(command.group(1))) {
            coverage = new Coverage(false, Set.of(command.group(1)), Set.of());
        }
        String line = DIRECT.matcher(whole.contains("#") ? whole.substring(0, whole.indexOf('#')) : whole)
                .replaceAll("direct");
        List<String> cells = cells(line);
        if (cells.isEmpty()
                || line.matches("[\\s=_+|*:,;`\"-]*")
                || (!sawRow && (readHeading(line) || isTitle(cells)))) {
            return Optional.empty();
        }
        sawRow = true;
        AsPath asPath = takeAsPath(cells);
        if (cells.size() > 1
                && !columns.contains(MASK_COLUMN)
                && !cells.getFirst().contains("/")
                && MASK.matcher(cells.get(1)).matches()) {
            cells.addFirst(withMask(cells.removeFirst(), cells.removeFirst()));
        }
        List<String> ordered = columns.isEmpty() ? cells : inOrder(cells);
        ordered.replaceAll(cell -> cell.equals("default") ? Prefix.DEFAULT.toString() : cell);
        if (ordered.size() > NEXT_HOP && NO_HOP.contains(ordered.get(NEXT_HOP).toLowerCase(Locale.ROOT))) {
            ordered.set(NEXT_HOP, "-");
        } else if (ordered.size() > NEXT_HOP
                && line.contains("\t\t")
                && ordered.get(NEXT_HOP).matches("(?!discard$)[A-Za-z].*")
                && !neighbours.isNode(ordered.get(NEXT_HOP))) {
            // Two tabs are mostly for lining up, but here they were an empty cell.
            ordered.add(NEXT_HOP, "");
        }
        // A row may leave out only its interface.
        if (columns.isEmpty() && ordered.size() == INTERFACE + 1 && Coverage.ALL_SOURCES.contains(ordered.getLast())) {
            ordered.add(INTERFACE, "");
        }
        return Optional.of(ExpectedRow.parse(ordered, neighbours).withAsPath(asPath));
    }

    /** It is the rest of the line after a source that has such paths. A dash is an empty one. */
    private static @Nullable AsPath takeAsPath(List<String> cells) {
        for (int at = cells.size() - 2; at > 0; at--) {
            List<String> rest = cells.subList(at + 1, cells.size());
            if (rest.getFirst().matches("-|\\{?\\d+}?")
                    && Protocols.isExterior(cells.get(at).toLowerCase(Locale.ROOT))) {
                String text = String.join(" ", rest);
                rest.clear();
                return text.equals("-") ? AsPath.EMPTY : AsPath.parse(text);
            }
        }
        return null;
    }

    /** A title such as `show ip route static` says that the table has only those routes. */
    @Override
    public Coverage coverage() {
        return coverage;
    }

    @Override
    public boolean sawHeading() {
        return !columns.isEmpty();
    }

    @Override
    public ExpectedRow join(ExpectedRow first, ExpectedRow second) {
        throw new IllegalArgumentException(first.prefix() + " has two rows: join equal-cost next hops with |");
    }

    /** Only above the rows. Among them, words may be a row gone wrong, and must not pass unseen. */
    private boolean isTitle(List<String> cells) {
        int first = Math.max(0, columns.indexOf(0));
        return DATE.matcher(cells.getFirst()).matches()
                || (cells.stream().skip(first).limit(1).noneMatch(ADDRESS.asMatchPredicate())
                        && cells.stream().limit(2).noneMatch(PREFIX.asMatchPredicate()));
    }

    private boolean readHeading(String line) {
        String text = line.toLowerCase(Locale.ROOT).replaceFirst("\\bas[ _-]?path\\b", "");
        for (int column : List.of(MASK_COLUMN, 0, NEXT_HOP, 1, 3, 4)) {
            text = text.replaceAll("\\b(" + HEADINGS.get(column) + ")\\b", "<" + column + ">");
        }
        List<String> cells = cells(text);
        List<Integer> named = cells.stream()
                .map(cell -> cell.matches("<[0-5]>") ? cell.charAt(1) - '0' : OTHER_COLUMN)
                .toList();
        // Other columns are passed over, but only where delimiters show that this is no sentence.
        boolean delimited =
                line.chars().filter(each -> ",;|\t".indexOf(each) >= 0).count() >= 2;
        boolean isHeading = named.contains(0) && (!named.contains(OTHER_COLUMN) || (delimited && named.contains(1)));
        columns = isHeading ? named : columns;
        return isHeading;
    }

    /** A column that the heading lacks is left empty, and so is not checked. */
    private List<String> inOrder(List<String> cells) {
        if (cells.size() > columns.size()) {
            throw new IllegalArgumentException("this row has more columns than the heading");
        }
        List<String> ordered = IntStream.rangeClosed(0, MASK_COLUMN)
                .map(columns::indexOf)
                .mapToObj(at -> at < 0 || at >= cells.size() ? "" : cells.get(at))
                .collect(Collectors.toCollection(ArrayList::new));
        ordered.set(0, withMask(ordered.getFirst(), ordered.removeLast()));
        return ordered;
    }

    private static String withMask(String address, String mask) {
        return address + (mask.isEmpty() || mask.startsWith("/") ? "" : "/") + mask;
    }

    /** Between commas or semicolons, a cell may be empty. A spreadsheet may put a whole line in one quoted cell. */
    private static List<String> cells(String line) {
        String bare = line.replace("\"", "").strip();
        String unbarred =
                bare.startsWith("|") ? bare.replaceAll("(?<!\\\\)\\|", ";").replace("\\", "") : bare;
        String text = unbarred.replaceAll("\\s++", " ")
                .replaceAll(" ?\\| ?", "|")
                .replace("/ ", "/")
                .replaceAll("^[ ,;]++", "");
        List<String> cells = DELIMITER
                .splitAsStream(text)
                .flatMap(cell -> Stream.of(cell.strip().split(" ", -1)))
                .collect(Collectors.toCollection(ArrayList::new));
        while (!cells.isEmpty() && cells.getLast().isEmpty()) {
            cells.removeLast();
        }
        return cells;
    }
}
