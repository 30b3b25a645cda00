package hoplab.cli.textbook;

import hoplab.node.api.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Distance vectors in lock step: in each round, every router recomputes its vector from its neighbours' last ones. */
public final class BellmanFord {
    /** Both are indexed by router and then by destination. It starts with each router knowing only itself. */
    private final class Round {
        final int[][] distance = new int[size][size];
        final int[][] via = new int[size][size];

        Round() {
            for (int router = 0; router < size; router++) {
                Arrays.fill(distance[router], graph.infinity);
                Arrays.fill(via[router], NOWHERE);
                distance[router][router] = 0;
            }
        }
    }

    private static final int NOWHERE = -1;

    private final CostGraph graph;
    private final boolean poisonedReverse;
    private final int size;

    public BellmanFord(CostGraph graph, boolean poisonedReverse) {
        this.graph = graph;
        this.poisonedReverse = poisonedReverse;
        this.size = graph.names.size();
    }

    /** With a destination, one line for each round. Throws {@link IllegalArgumentException} for the user. */
    public String text(@Nullable String change, @Nullable String destination) {
        int only = destination == null ? NOWHERE : graph.number(destination);
        List<Round> rounds = converge(next(new Round()));
        String text = "Each cell is the distance and, in brackets, the next hop. * marks a change. Infinity is "
                + graph.infinity + ".\n\n" + show(rounds, only);
        if (change == null) {
            return text;
        }
        graph.change(change);
        String[] parts = change.split(",", -1);
        return text + "\nNow the link " + parts[0] + "-" + parts[1] + " costs " + parts[2] + ".\n\n"
                + show(converge(rounds.getLast()), only);
    }

    private List<Round> converge(Round first) {
        List<Round> rounds = new ArrayList<>(List.of(first));
        for (Round round = next(first); !isSame(round, rounds.getLast()); round = next(round)) {
            rounds.add(round);
        }
        return rounds;
    }

    /** Of equal paths, the one in use stays; else the neighbour that comes first in the lab wins. */
    private Round next(Round last) {
        Round next = new Round();
        for (int router = 0; router < size; router++) {

            for (int neighbour = 0; neighbour < size; neighbour++) {
                for (int to = 0; to < size && graph.cost(router, neighbour) != CostGraph.NO_LINK; to++) {
                    boolean poisoned = poisonedReverse && last.via[neighbour][to] == router;
                    int offer =
                            graph.cost(router, neighbour) + (poisoned ? graph.infinity : last.distance[neighbour][to]);
                    int best = next.distance[router][to];
                    if (offer < best
                            || (offer == best && offer < graph.infinity && last.via[router][to] == neighbour)) {
                        next.distance[router][to] = offer;
                        next.via[router][to] = neighbour;
                    }
                }
            }
        }
        return next;
    }

    private static boolean isSame(Round one, Round other) {
        return Arrays.deepEquals(one.distance, other.distance) && Arrays.deepEquals(one.via, other.via);
    }

    private String show(List<Round> rounds, int only) {
        StringBuilder text = new StringBuilder();
        Columns lines = table(only == NOWHERE ? "" : "round (to " + graph.names.get(only) + ")");
        int last = 0;
        for (int number = 0; number < rounds.size(); number++) {
            Round now = rounds.get(number);
            Round before = rounds.get(Math.max(0, number - 1));
            if (only == NOWHERE) {
                Columns matrix = table("from \\ to");
                IntStream.range(0, size)
                        .forEach(router ->
                                matrix.add(row(graph.names.get(router), to -> cell(now, before, router, to))));
                text.append("Round ").append(number).append('\n').append(matrix).append('\n');
                last = number;
            } else if (number == 0
                    || IntStream.range(0, size)
                            .anyMatch(router -> cell(now, before, router, only).endsWith("*"))) {
                lines.add(row(Integer.toString(number), router -> cell(now, before, router, only)));
                last = number;
            }
        }
        return (only == NOWHERE ? text.toString() : lines.toString()) + "Nothing changes after round " + last + ".\n";
    }

    private Columns table(String corner) {
        return new Columns(
                Stream.concat(Stream.of(corner), graph.names.stream()).toArray(String[]::new));
    }

    private Object[] row(String head, IntFunction<String> cell) {
        return Stream.concat(Stream.of(head), IntStream.range(0, size).mapToObj(cell))
                .toArray();
    }

    private String cell(Round now, Round before, int router, int to) {
        int via = now.via[router][to];
        boolean changed = via != before.via[router][to] || now.distance[router][to] != before.distance[router][to];
        return (router == to
                        ? "0"
                        : via == NOWHERE ? "inf" : now.distance[router][to] + " (" + graph.names.get(via) + ")")
                + (changed ? "*" : "");
    }
}
