package hoplab.cli.overlay;

import hoplab.router.net.Ipv4Address;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a protocol draws over the topology, in terms that the page and the diagrams know. Its components are its JSON.
 * A segment is its number in the plan.
 */
public record Overlay(
        List<Region> regions,
        List<Line> lines,
        List<Note> notes,
        List<Table> tables,
        List<Key> legend,
        List<Audience> audiences) {
    public static final Overlay EMPTY = new Overlay(List.of(), List.of(), List.of(), List.of(), List.of(), List.of());

    /** How a line or a row looks. */
    public enum Style {
        PLAIN,
        GOOD,
        /** As good, but of a second kind. */
        OTHER,
        /** A thin line, for what there are many of. */
        THIN,
        PENDING,
        BAD,
        UNUSED,
        PATH,
        /** It lies beneath a path, so that both show. */
        WIDE_PATH
    }

    /** A node may be in several. Only those that share no node can be collapsible. */
    public record Region(String label, List<String> nodes, List<Integer> segments, boolean collapsible) {}

    /**
     * A line from a node.
     *
     * @param segment the one that it follows; null for a line that follows no cable
     * @param to null for a line that ends at its segment
     */
    public record Line(
            String from,
            @Nullable Integer segment,
            @Nullable String to,
            Style style,
            boolean directed,
            String label) {}

    /** A few words at a node, at a segment or, with both, at an interface. A strong one is the last to be hidden. */
    public record Note(@Nullable String node, @Nullable Integer segment, String text, boolean strong) {}

    /** Its note stands above its rows. */
    public record Table(String title, String note, List<String> headings, List<Row> rows) {}

    /**
     * A row, with a note below its cells.
     *
     * @param topic what the page can follow through the messages: see {@link FieldTree.Row}
     */
    public record Row(
            List<String> cells,
            Style style,
            String note,
            @Nullable String topic) {
        public Row(Style style, String note, Object... cells) {
            this(Stream.of(cells).map(String::valueOf).toList(), style, note, null);
        }
    }

    /** What a style means here. The page lists those that are drawn. */
    public record Key(Style style, String text) {}

    /** The routers on a shared segment that take the messages for an address, so that the page draws a flood to those alone. */
    public record Audience(int segment, Ipv4Address address, List<String> nodes) {}

    public static Overlay ofAudiences(List<Audience> audiences) {
        return new Overlay(List.of(), List.of(), List.of(), List.of(), List.of(), audiences);
    }

    public static Overlay of(Table table) {
        return new Overlay(List.of(), List.of(), List.of(), List.of(table), List.of(), List.of());
    }

    public static Overlay of(List<Line> lines, List<Note> notes, Key... legend) {
        return new Overlay(List.of(), lines, notes, List.of(), List.of(legend), List.of());
    }

    public static Overlay of(List<Region> regions) {
        return new Overlay(regions, List.of(), List.of(), List.of(), List.of(), List.of());
    }

    public static Overlay joined(List<Overlay> parts) {
        return new Overlay(
                all(parts, Overlay::regions),
                all(parts, Overlay::lines),
                all(parts, Overlay::notes),
                all(parts, Overlay::tables),
                all(parts, Overlay::legend),
                all(parts, Overlay::audiences));
    }

    /** How many things it holds. */
    public int size() {
        return lines.size()
                + audiences.size()
                + notes.size()
                + tables.stream().mapToInt(table -> 1 + table.rows.size()).sum()
                + regions.stream()
                        .mapToInt(region -> 1 + region.nodes.size() / 10)
                        .sum();
    }

    private static <T> List<T> all(List<Overlay> parts, Function<Overlay, List<T>> items) {
        return parts.stream().flatMap(part -> items.apply(part).stream()).toList();
    }
}
