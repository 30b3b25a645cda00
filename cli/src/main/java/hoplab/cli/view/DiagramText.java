package hoplab.cli.view;

import static java.util.Objects.requireNonNull;

import hoplab.cli.overlay.Overlay;
import hoplab.cli.plan.Target;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides the vertices and edges of a diagram, in any of its formats. */
final class DiagramText {
    private record End(String id, String node, Topology.Port port) {}

    private final Diagram format;
    private final Topology topology;
    private final Overlay overlay;
    private final boolean interfaces;
    private final Map<String, String> ids = new HashMap<>();
    private final List<List<End>> ends = new ArrayList<>();

    /** The vertices of each region, by its number. */
    private final Map<Integer, StringBuilder> grouped = new TreeMap<>();

    private final StringBuilder vertices = new StringBuilder();
    private final StringBuilder edges = new StringBuilder();

    DiagramText(Diagram format, Topology topology, Overlay overlay, boolean interfaces) {
        this.format = format;
        this.topology = topology;
        this.overlay = overlay;
        this.interfaces = interfaces;
        topology.segments().forEach(_ -> ends.add(new ArrayList<>()));
    }

    String text() {
        topology.nodes().forEach(this::addNode);
        IntStream.range(0, ends.size()).forEach(this::addSegment);
        overlay.lines().stream()
                .filter(line -> line.segment() == null)
                .forEach(line -> edges.append(format.edge(new Diagram.Edge(
                        requireNonNull(ids.get(line.from())),
                        requireNonNull(ids.get(line.to())),
                        line.label(),
                        strokeOf(line) == Diagram.Stroke.BOLD ? Diagram.Stroke.BOLD : Diagram.Stroke.DASHED,
                        line.directed()))));
        StringBuilder text = new StringBuilder(format.opening(topology.name()));
        grouped.forEach((number, inside) -> text.append(
                format.group("g" + number, overlay.regions().get(number).label(), inside.toString())));
        return text.append(vertices).append(edges).append(format.closing()).toString();
    }

    private void addNode(Topology.Node node) {
        String id = "n" + ids.size();
        ids.put(node.name(), id);
        List<String> label = new ArrayList<>(List.of(node.name()));
        for (Topology.Port port : node.ports()) {
            if (port.segment() != Target.NO_SEGMENT) {
                ends.get(port.segment()).add(new End(id, node.name(), port));
            } else if (port.subnet() != null) {
                label.add(interfaces ? addressed(port) : port.subnet().toString());
            }
        }
        label.add(notes(node.name(), null));
        placeOf(region -> region.nodes().contains(node.name()), vertices)
                .append(format.vertex(
                        id, node.kind().equals("host") ? Diagram.Shape.HOST : Diagram.Shape.ROUTER, lines(label)));
    }

    private void addSegment(int segment) {
        List<Overlay.Line> lines = overlay.lines().stream()
                .filter(line -> Objects.equals(line.segment(), segment))
                .toList();
        List<String> label =
                new ArrayList<>(List.of(topology.segments().get(segment).label(), notes(null, segment)));
        if (ends.get(segment).size() == 2) {
            addLink(segment, label, lines);
            return;
        }
        placeOf(region -> region.segments().contains(segment), edges)
                .append(format.vertex("s" + segment, Diagram.Shape.SEGMENT, lines(label)));
        for (End end : ends.get(segment)) {
            List<Overlay.Line> own = lines.stream()
                    .filter(line -> end.node.equals(line.from()) || end.node.equals(line.to()))
                    .toList();
            List<String> words = new ArrayList<>(
                    List.of(endText(end, segment), end.port.cost() == 1 ? "" : "cost " + end.port.cost()));
            own.stream().filter(line -> end.node.equals(line.from())).forEach(line -> words.add(line.label()));
            edges.append(format.edge(edge(end, "s" + segment, words, own)));
        }
    }

    private void addLink(int segment, List<String> label, List<Overlay.Line> lines) {
        End first = ends.get(segment).getFirst();
        End second = ends.get(segment).getLast();
        ends.get(segment).stream()
                .filter(end -> !endText(end, segment).isEmpty())
                .forEach(end -> label.add(end.node + " " + endText(end, segment)));
        int cost = first.port.cost();
        label.add(
                cost != second.port.cost()
                        ? "cost " + cost + " at " + first.node + ", " + second.port.cost() + " at " + second.node
                        : cost == 1 ? "" : "cost " + cost);
        lines.forEach(line -> label.add(line.label()));
        edges.append(format.edge(edge(first, second.id, label, lines)));
    }

    /** Of several lines on one cable, a path decides how it looks. */
    private static Diagram.Edge edge(End from, String to, List<String> label, List<Overlay.Line> lines) {
        Overlay.Line line = lines.stream()
                .max(Comparator.comparing((Overlay.Line each) -> strokeOf(each) == Diagram.Stroke.BOLD)
                        .thenComparing(each -> each.style() == Overlay.Style.PATH)
                        .thenComparing(Overlay.Line::directed))
                .orElse(null);
        if (line == null) {
            return new Diagram.Edge(from.id, to, lines(label), Diagram.Stroke.PLAIN, false);
        }
        boolean reversed = line.directed() && !line.from().equals(from.node);
        return new Diagram.Edge(
                reversed ? to : from.id, reversed ? from.id : to, lines(label), strokeOf(line), line.directed());
    }

    private static Diagram.Stroke strokeOf(Overlay.Line line) {
        return switch (line.style()) {
            case PATH, WIDE_PATH -> Diagram.Stroke.BOLD;
            case PENDING, BAD, UNUSED, OTHER -> Diagram.Stroke.DASHED;
            case PLAIN, GOOD, THIN -> Diagram.Stroke.PLAIN;
        };
    }

    /** A vertex can be in only one group, so one at the border of several stands outside them. */
    private StringBuilder placeOf(Predicate<Overlay.Region> holds, StringBuilder outside) {
        int[] regions = IntStream.range(0, overlay.regions().size())
                .filter(number -> holds.test(overlay.regions().get(number)))
                .toArray();
        return regions.length == 1 ? grouped.computeIfAbsent(regions[0], _ -> new StringBuilder()) : outside;
    }

    private String endText(End end, int segment) {
        return ((interfaces ? addressed(end.port) : "") + " " + notes(end.node, segment)).strip();
    }

    private String notes(@Nullable String node, @Nullable Integer segment) {
        return overlay.notes().stream()
                .filter(note -> Objects.equals(note.node(), node) && Objects.equals(note.segment(), segment))
                .map(Overlay.Note::text)
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private static String addressed(Topology.Port port) {
        return port.name()
                + (port.subnet() == null
                        ? ""
                        : " " + port.address() + "/" + port.subnet().length());
    }

    private static String lines(List<String> texts) {
        return texts.stream().filter(text -> !text.isEmpty()).distinct().collect(Collectors.joining("\n"));
    }
}
