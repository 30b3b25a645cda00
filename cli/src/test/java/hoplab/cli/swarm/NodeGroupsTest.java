package hoplab.cli.swarm;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.Labs;
import hoplab.node.api.NodeSpec;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NodeGroupsTest {
    @Test
    void anAsKeepsItsHostsAndItsRoutersWithoutBgp() {
        assertThat(groups(3, """
                        ospf: on
                        routers: {A1: {as: 1}, Core: , A2: {as: 1}, B: {as: 2}, C: {as: 3}}
                        hosts: {H: }
                        links: [[A1, Core], [Core, A2], [A2, B], [B, C], [B, H]]
                        """)).containsExactly("A1 Core A2", "B H", "C");
    }

    @Test
    void aLabOfOneAsIsDividedByItsAreas() {
        assertThat(groups(3, """
                        ospf: on
                        routers:
                          X: {as: 1, interfaces: [10.0.0.1/24]}
                          Y: {as: 1, interfaces: [10.0.0.2/24]}
                          Border: {as: 1, interfaces: {eth0: 10.0.0.3/24, eth1: {address: 10.0.1.3/24, ospf: {area: 1}}}}
                          Z: {as: 1, ospf: {area: 1}, interfaces: [10.0.1.4/24]}
                        """)).containsExactly("X Y", "Border Z");
    }

    @Test
    void aLabOfOneAreaOrOfNoneIsSpread() {
        String lab = "routers: {A: , B: }\nlinks: [[A, B]]\n";
        assertThat(groups(3, lab)).containsExactly("A", "B");
        assertThat(groups(3, "ospf: on\n" + lab)).containsExactly("A", "B");
    }

    @Test
    void aLargeAsStaysWholeOnlyWithinAMachinesShare() {
        String lab = IntStream.range(0, 60)
                .mapToObj(n -> "  R%d: {as: %d, interfaces: [10.0.0.%d/24]}\n".formatted(n, 1 + n / 30, n + 1))
                .collect(Collectors.joining("", "routers:\n", ""));
        assertThat(groups(2, lab)).hasSize(2);
        assertThat(groups(3, lab)).hasSize(60);
    }

    private static List<String> groups(int machines, String lab) {
        return NodeGroups.of(Labs.parse(lab).plan(), machines).stream()
                .map(group -> group.stream().map(NodeSpec::name).collect(Collectors.joining(" ")))
                .toList();
    }
}
