package hoplab.cli.tables;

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
import org.jspecify.annotations.Nullable;

/** Hoplab's own columns, with spaces, tabs, commas or semicolons between them, under any title and heading. */
final class ColumnDialect implements Dialect {
    private static final Pattern ADDRESS_FIRST = Pattern.compile("\\W*\\d+[.,]\\S*[./].*|default\\b.*");
    private static final Pattern PREFIX = Pattern.compile("\\d+\\.\\d+\\.\\d+\\.\\d+ ?/ ?\\d");
    private static final Pattern MASK_AFTER = Pattern.compile(
            "^(\\W*+[\\d.]++)(?:\"?[\\s,;]++\"?(?=(?:255|254|252|248|240|224|192|128|0)\\.\\d+\\.\\d+\\.\\d)|\\s*+/\\s*+)");
    private static final Pattern DELIMITER = Pattern.compile("[,;\\t]");
    private static final List<List<String>> HEADINGS = List.of(
            List.of("prefix", "network", "destination", "dest", "subnet"),
            List.of("metric", "cost", "hops", "distance"),
            List.of("nexthop", "via", "gateway"),
            List.of("interface", "iface", "port"),
            List.of("source", "type", "protocol"));
    private static final List<String> NO_HOP = List.of("direct", "connected", "none", "0.0.0.0", "--");

    /** For each of the five columns, where the heading has put it, or -1. */
    private int @Nullable [] places;

    private boolean sawRow;

    @Override
    public Optional<ExpectedRow> read(String whole) {
        String line = (whole.contains("#") ? whole.substring(0, whole.indexOf('#')) : whole).replaceFirst("^ +", "");
        List<String> cells = cells(MASK_AFTER.matcher(line).replaceFirst("$1/"));
        if (cells.isEmpty() || (!sawRow && readHeading(line))) {
            return Optional.empty();
        }
        List<String> ordered = inOrder(cells);
        boolean isProse =
                ordered.isEmpty() || !ADDRESS_FIRST.matcher(ordered.getFirst()).matches();
        // Above the rows, words are a title. Among them they may be a row gone wrong, and must not pass unseen.
        if (isProse
                && (line.matches("[\\s=_+|*-]*")
                        || (!sawRow && !PREFIX.matcher(line).find()))) {
            return Optional.empty();
        }
        sawRow = true;
        return Optional.of(ExpectedRow.parse(ordered.isEmpty() ? cells : ordered));
    }

    @Override
    public boolean sawHeading() {
        return places != null;
    }

    @Override
    public ExpectedRow join(ExpectedRow first, ExpectedRow second) {
        throw new IllegalArgumentException(first.prefix() + " has two rows: join equal-cost next hops with |");
    }

    private boolean readHeading(String line) {
        List<String> words =
                new ArrayList<>(cells(line.toLowerCase(Locale.ROOT).replaceAll("next[ _-]?hop", "nexthop")));
        words.removeIf(word -> word.equals("mask") || word.equals("netmask"));
        int[] found = HEADINGS.stream()
                .mapToInt(names -> IntStream.range(0, words.size())
                        .filter(at -> names.contains(words.get(at)))
                        .findFirst()
                        .orElse(-1))
                .toArray();
        boolean isHeading =
                found[0] >= 0 && Arrays.stream(found).filter(at -> at >= 0).count() == words.size();
        places = isHeading ? found : places;
        return isHeading;
    }

    /** A column that the heading lacks is left empty, and so is not checked. */
    private List<String> inOrder(List<String> cells) {
        List<String> ordered = places == null
                ? new ArrayList<>(cells)
                : Arrays.stream(places)
                        .mapToObj(at -> at < 0 || at >= cells.size() ? "" : cells.get(at))
                        .collect(Collectors.toCollection(ArrayList::new));
        if (places != null
                && cells.size() > Arrays.stream(places).filter(at -> at >= 0).count()
                && ADDRESS_FIRST.matcher(ordered.getFirst()).matches()) {
            throw new IllegalArgumentException("this row has more columns than the heading");
        }
        ordered.replaceAll(cell -> cell.equals("default") ? Prefix.DEFAULT.toString() : cell);
        if (ordered.size() > 2 && NO_HOP.contains(ordered.get(2).toLowerCase(Locale.ROOT))) {
            ordered.set(2, "-");
        }
        return ordered;
    }

    /** Between commas or semicolons, a cell may be empty. A spreadsheet puts a whole line in one quoted cell. */
    private static List<String> cells(String line) {
        String text = line.replace("\"", "").replaceAll("\\s*\\|\\s*", "|").replaceAll("^[\\s,;]+|[\\s,;]+$", "");
        return text.isEmpty()
                ? List.of()
                : DELIMITER
                        .splitAsStream(text.replaceAll("[\\t ]*\\t[\\t ]*", " "))
                        .flatMap(cell -> Stream.of(cell.strip().split("\\s+", -1)))
                        .toList();
    }
}
