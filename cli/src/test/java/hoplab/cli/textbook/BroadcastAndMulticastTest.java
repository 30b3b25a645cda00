package hoplab.cli.textbook;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.Labs;
import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The textbook's broadcast methods and multicast trees. */
class BroadcastAndMulticastTest {
    @Test
    void theCopiesOfEachMethodFollowFromTheGraph() {
        for (int seed = 0; seed < 40; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            CostGraph graph = randomGraph(random, random.nextInt(3, 10));
            LeastCostPaths paths = new LeastCostPaths(graph);
            int others = graph.names.size() - 1;
            int ends = paths.routers().stream()
                    .mapToInt(router -> paths.neighbours(router).size())
                    .sum();
            Broadcast broadcast = new Broadcast(graph, "R0", 5, null);
            assertThat(Stream.of(
                                    Broadcast.Method.FLOOD,
                                    Broadcast.Method.SEQUENCE,
                                    Broadcast.Method.RPF,
                                    Broadcast.Method.TREE)
                            .map(method -> broadcast.copies(method).intValue()))
                    .as("seed %d", seed)
                    .containsExactly(flooded(paths, 0, -1, 5), ends - others, ends - others, others);
        }
    }

    @Test
    void unicastsShareTheFirstLinkAndAStormHasNoLimitOfSize() {
        assertThat(new Broadcast(graph("[A, B], [B, C], [C, D]"), "A", 8, null).text(Broadcast.Method.UNICAST))
                .contains("A>B x3", "B>C x2", "6 copies in 3 rounds reach 3 of 3");
        assertThat(new Broadcast(new CostGraph(Labs.bundled("broadcast-storm").plan()), "A", 255, null)
                        .copies(Broadcast.Method.FLOOD))
                .isEqualTo(BigInteger.TWO.pow(255).subtract(BigInteger.ONE).multiply(BigInteger.valueOf(3)));
        assertThat(new Broadcast(graph("[A, B], [C, D]"), "A", 8, null).comparison())
                .contains("has no loop", "No path leads to C, D.");
    }

    @Test
    void theMinimalTreeIsCheaperAndLongerThanTheShortestPaths() {
        CostGraph graph = graph(
                "{between: [A, C], cost: 5}, {between: [A, D], cost: 5}, {between: [A, B], cost: 4}, {between: [B, C], cost: 2}, {between: [B, D], cost: 2}");
        assertThat(new MulticastTrees(graph, "A", List.of("C", "D")).text("C").replaceAll(" +", " "))
                .contains(
                        "shortest-path 10 5 to C A>C, A>D",
                        "centre-based at C 9 9 to D A>C, C>B, B>D",
                        "minimal (Steiner), exact 8 6 to C A>B, B>C, B>D");
    }

    @Test
    void theReversePathTreeDiffersWhereCostsDifferByDirection() {
        CostGraph graph = new CostGraph(Labs.parse(
                        "routers: {A: [{address: 10.0.0.1/24, cost: 9}], B: [10.0.0.2/24], C: }\nlinks: [[A, C], [C, B]]")
                .plan());
        assertThat(new MulticastTrees(graph, "A", List.of("B")).text(null).replaceAll(" +", " "))
                .contains("shortest-path 2 2 to B A>C, C>B", "pruned reverse-path 9 9 to B A>B");
    }

    @Test
    void theExactTreeCostsWhatASearchOfAllSetsOfRoutersFindsAndTheOtherLessThanTwice() {
        for (int seed = 0; seed < 60; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            LeastCostPaths paths = new LeastCostPaths(randomGraph(random, 9));
            List<Integer> members =
                    random.ints(random.nextInt(1, 6), 1, 9).distinct().boxed().toList();
            int needed = members.stream().mapToInt(member -> 1 << member).sum() | 1;
            long least = IntStream.range(0, 1 << 9)
                    .filter(set -> (set & needed) == needed)
                    .mapToLong(set -> spanningCost(paths.graph, set))
                    .min()
                    .orElseThrow();
            SteinerTree steiner = new SteinerTree(paths, 0, members);
            assertThat(steiner.exact().cost(0)).as("seed %d", seed).isEqualTo(least);
            assertThat(steiner.approximate().cost(0)).isBetween(least, 2 * least);
            assertThat(List.of(steiner.exact(), steiner.approximate()))
                    .allMatch(tree -> members.stream().allMatch(tree::contains));
        }
    }

    @Test
    void manyMembersGetAnApproximateTreeThatSaysSo() {
        CostGraph graph = randomGraph(new SplittableRandom(1), 20);
        assertThat(new MulticastTrees(graph, "R0", graph.names.subList(1, 14)).text(null))
                .contains("minimal (Steiner), approximate");
        assertThat(new MulticastTrees(graph, "R0", graph.names.subList(1, 13)).text(null))
                .contains("minimal (Steiner), exact");
    }

    private static int flooded(LeastCostPaths paths, int router, int from, int ttl) {
        return ttl == 0
                ? 0
                : paths.neighbours(router).stream()
                        .filter(next -> next != from)
                        .mapToInt(next -> 1 + flooded(paths, next, router, ttl - 1))
                        .sum();
    }

    /** Prim's algorithm. */
    private static long spanningCost(CostGraph graph, int set) {
        long total = 0;
        for (int tree = 1; tree != set; ) {
            int cheapest = Integer.MAX_VALUE;
            int next = 0;
            for (int pair = 0; pair < 81; pair++) {
                int from = pair / 9;
                int to = pair % 9;
                if ((tree & (1 << from)) != 0 && (set & ~tree & (1 << to)) != 0 && graph.cost(from, to) < cheapest) {
                    cheapest = graph.cost(from, to);
                    next = to;
                }
            }
            total += cheapest;
            tree |= 1 << next;
        }
        return total;
    }

    private static CostGraph graph(String links) {
        return new CostGraph(Labs.parse("routers: {A: , B: , C: , D: }\nlinks: [" + links + "]")
                .plan());
    }

    private static CostGraph randomGraph(SplittableRandom random, int routers) {
        String links = IntStream.concat(IntStream.range(1, routers), random.ints(routers, 1, routers))
                .mapToObj(router -> "{between: [R%d, R%d], cost: %d}"
                        .formatted(router, random.nextInt(router), random.nextInt(1, 9)))
                .collect(Collectors.joining(", "));
        return new CostGraph(Labs.parse("routers: {"
                        + IntStream.range(0, routers)
                                .mapToObj(router -> "R" + router + ": ")
                                .collect(Collectors.joining(", "))
                        + "}\nlinks: [" + links + "]")
                .plan());
    }
}
