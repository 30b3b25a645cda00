package hoplab.cli.view;

import hoplab.Internal;
import hoplab.cli.overlay.Overlay;
import hoplab.cli.plan.Lab;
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
        String edge(Edge edge) {
            String line = switch (edge.stroke) {
                case PLAIN -> edge.directed ? "-->" : "---";
                case BOLD -> edge.directed ? "==>" : "===";
                case DASHED -> edge.directed ? "-.->" : "-.-";
            };
            return "  " + edge.from + " " + line + (edge.label.isEmpty() ? "" : "|" + quoted(edge.label) + "|") + " "
                    + edge.to + "\n";
        }

        @Override
        String group(String id, String label, String vertices) {
            return "  subgraph " + id + "[" + quoted(label) + "]\n" + vertices.indent(2) + "  end\n";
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
        String edge(Edge edge) {
            return "  " + edge.from + " -- " + edge.to
                    + (edge.label.isEmpty() ? "" : " [label=" + quoted(edge.label) + "]")
                    + switch (edge.stroke) {
                        case PLAIN -> "";
                        case BOLD -> " [penwidth=4]";
                        case DASHED -> " [style=dashed]";
                    }
                    + (edge.directed ? " [dir=forward]" : "") + ";\n";
        }

        @Override
        String group(String id, String label, String vertices) {
            return "  subgraph cluster_" + id + " {\n    label=" + quoted(label)
                    + "; fontname=Helvetica; style=rounded; color=gray;\n" + vertices.indent(2) + "  }\n";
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

    enum Stroke {
        PLAIN,
        BOLD,
        DASHED
    }

    record Edge(String from, String to, String label, Stroke stroke, boolean directed) {}

    abstract String opening(String title);

    abstract String vertex(String id, Shape shape, String label);

    abstract String edge(Edge edge);

    abstract String group(String id, String label, String vertices);

    abstract String closing();

    /** A segment of two nodes is an edge; any other is a vertex. */
    public String of(Lab lab) {
        return of(lab, Overlay.EMPTY, false);
    }

    /** The same with an overlay's regions, lines and notes, and perhaps with the name and the address of each interface. */
    @Internal
    public String of(Lab lab, Overlay overlay, boolean interfaces) {
        return new DiagramText(this, Topology.of(lab), overlay, interfaces).text();
    }
}
