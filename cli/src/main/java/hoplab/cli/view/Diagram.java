package hoplab.cli.view;

import hoplab.Internal;
import hoplab.cli.plan.Lab;
import hoplab.cli.plan.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A topology as text for other programs to draw. Names go in as quoted labels, never as identifiers. */
public enum Diagram {
    MERMAID {
        @Override
        String opening(String title) {
            return "graph LR\n";
        }

        @Override
        String vertex(String id, Shape shape, String label) {
            return "  " + id
                    + switch (shape) {
                        case ROUTER -> "((" + quoted(label) + "))";
                        case HOST -> "[" + quoted(label) + "]";
                        case SEGMENT -> "([" + quoted(label) + "])";
                    }
                    + "\n";
        }

        @Override
        String edge(String from, String to, String label, boolean bold) {
            return "  " + from + (bold ? " ===" : " ---") + (label.isEmpty() ? "" : "|" + quoted(label) + "|") + " "
                    + to + "\n";
        }

        @Override
        String closing() {
            return "";
        }

        private String quoted(String text) {
            return text.codePoints()
                    .mapToObj(each -> each == '\n'
                            ? "<br>"
                            : Character.isLetterOrDigit(each) || " ./,-".indexOf(each) >= 0
                                    ? Character.toString(each)
                                    : "#" + each + ";")
                    .collect(Collectors.joining("", "\"", "\""));
        }
    },
    DOT {
        @Override
        String opening(String title) {
            return "graph " + quoted(title)
                    + " {\n  rankdir=LR;\n  node [fontname=Helvetica];\n  edge [fontname=Helvetica, fontsize=10];\n";
        }

        @Override
        String vertex(String id, Shape shape, String label) {
            return "  " + id + " [label=" + quoted(label)
                    + switch (shape) {
                        case ROUTER -> ", shape=circle";
                        case HOST -> ", shape=box";
                        case SEGMENT -> ", shape=box, style=rounded, fontsize=10, height=0.25";
                    }
                    + "];\n";
        }

        @Override
        String edge(String from, String to, String label, boolean bold) {
            return "  " + from + " -- " + to + (label.isEmpty() ? "" : " [label=" + quoted(label) + "]")
                    + (bold ? " [penwidth=4]" : "") + ";\n";
        }

        @Override
        String closing() {
            return "}\n";
        }

        private String quoted(String text) {
            return "\""
                    + text.replace("\\", "\\\\")
                            .replace("\"", "\\\"")
                            .replace("&", "&amp;")
                            .replace("\n", "\\n") + "\"";
        }
    };

    enum Shape {
        ROUTER,
        HOST,
        SEGMENT
    }

    /** What a diagram says of one segment: a note, and the nodes whose lines to it are bold. */
    @Internal
    public record Mark(String note, Set<String> bold) {
        private static final Mark NONE = new Mark("", Set.of());
    }

    private record End(String id, String node, int cost) {}

    abstract String opening(String title);

    abstract String vertex(String id, Shape shape, String label);

    abstract String edge(String from, String to, String label, boolean bold);

    abstract String closing();

    /** A segment of two nodes is an edge; any other is a vertex. */
    public String of(Lab lab) {
        return of(lab, Map.of());
    }

    /** The same with marks, by the segments' names. */
    @Internal
    public String of(Lab lab, Map<String, Mark> marks) {
        Topology topology = Topology.of(lab);
        StringBuilder text = new StringBuilder(opening(topology.name()));
        List<List<End>> ends = topology.segments().stream()
                .<List<End>>map(_ -> new ArrayList<>())
                .toList();
        for (int number = 0; number < topology.nodes().size(); number++) {
            Topology.Node node = topology.nodes().get(number);
            StringBuilder label = new StringBuilder(node.name());
            for (Topology.Port port : node.ports()) {
                if (port.segment() == Target.NO_SEGMENT) {
                    label.append('\n').append(port.subnet());
                } else {
                    ends.get(port.segment()).add(new End("n" + number, node.name(), port.cost()));
                }
            }
            text.append(vertex("n" + number, node.kind().equals("host") ? Shape.HOST : Shape.ROUTER, label.toString()));
        }
        for (int number = 0; number < ends.size(); number++) {
            Mark mark = marks.getOrDefault(lab.plan().segments().get(number), Mark.NONE);
            String label = topology.segments().get(number).label() + (mark.note.isEmpty() ? "" : "\n" + mark.note);
            text.append(segment("s" + number, label, ends.get(number), mark.bold));
        }
        return text + closing();
    }

    private String segment(String id, String label, List<End> ends, Set<String> bold) {
        if (ends.size() != 2) {
            return vertex(id, Shape.SEGMENT, label)
                    + ends.stream()
                            .map(end ->
                                    edge(end.id, id, end.cost == 1 ? "" : "cost " + end.cost, bold.contains(end.node)))
                            .collect(Collectors.joining());
        }
        End first = ends.getFirst();
        End second = ends.getLast();
        String costs = first.cost != second.cost
                ? "\ncost " + first.cost + " at " + first.node + ", " + second.cost + " at " + second.node
                : first.cost == 1 ? "" : "\ncost " + first.cost;
        return edge(first.id, second.id, label + costs, !bold.isEmpty());
    }
}
