package hoplab.cli.view;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.Labs;
import hoplab.cli.plan.Lab;
import hoplab.testing.Needs;
import hoplab.testing.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiagramTest {
    private final Lab campus = Labs.parse(Labs.CAMPUS);

    @Test
    void mermaidShowsLinksSharedSegmentsLoopbacksAndCosts() {
        assertThat(Diagram.MERMAID.of(campus))
                .startsWith("graph LR\n")
                .contains(
                        "n1((\"R2<br>2.2.2.2/32\"))",
                        "n4[\"H1\"]",
                        "s0([\"10.0.1.0/24\"])",
                        "n2 --- s0",
                        "n1 ---|\"10.0.3.0/24<br>cost 5 at R2, 1 at H1\"| n4",
                        "n2 ---|\"10.200.1.0/24<br>cost 3\"| n3");
    }

    @Test
    void graphvizDrawsTheDot(@TempDir Path folder) {
        Needs.program("dot");
        String plain = Outcome.of(
                        "dot",
                        "-Tplain",
                        Labs.write(folder, "campus.dot", Diagram.DOT.of(campus)).toString())
                .ok();
        assertThat(plain.lines().filter(line -> line.startsWith("node "))).hasSize(7);
        assertThat(plain.lines().filter(line -> line.startsWith("edge "))).hasSize(8);
    }

    @Test
    void namesStayText() {
        assertThat(Diagram.MERMAID.vertex("n0", Diagram.Shape.HOST, "a\"]<b>"))
                .isEqualTo("  n0[\"a#34;#93;#60;b#62;\"]\n");
        assertThat(Diagram.DOT.edge(new Diagram.Edge("a", "b", "\"\\N", Diagram.Stroke.PLAIN, false)))
                .isEqualTo("  a -- b [label=\"\\\"\\\\N\"];\n");
    }
}
