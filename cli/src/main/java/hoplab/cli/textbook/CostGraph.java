package hoplab.cli.textbook;

import static java.util.Objects.requireNonNull;

import hoplab.cli.io.Words;
import hoplab.cli.plan.Plan;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Values;
import hoplab.router.RouterConfig;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The routers as a textbook draws them. A link costs what the interface that it leaves by does, and a router is 0 from
 * itself.
 */
public final class CostGraph {
    static final int NO_LINK = Integer.MAX_VALUE / 4;

    final List<String> names;
    final int infinity;
    private final int[][] costs;
    private final Map<String, Integer> numbers = new HashMap<>();

    public CostGraph(Plan plan) {
        this(plan, _ -> true);
    }

    CostGraph(Plan plan, Predicate<Plan.Member> isUp) {
        names = plan.routers().stream().map(NodeSpec::name).toList();
        infinity = plan.maxCost() + 1;
        names.forEach(name -> numbers.put(name, numbers.size()));
        costs = new int[names.size()][names.size()];
        Stream.of(costs).forEach(row -> Arrays.fill(row, NO_LINK));
        for (List<Plan.Member> segment : plan.members()) {
            List<Plan.Member> routers = segment.stream()
                    .filter(member -> member.node().router() != null && isUp.test(member))
                    .toList();
            for (Plan.Member from : routers) {
                RouterConfig config = requireNonNull(from.node().router());
                int cost = config.interfaces()
                        .get(config.portNamed(from.link().name()))
                        .cost();
                int[] row = costs[number(from.node().name())];
                routers.stream()
                        .filter(to -> !to.equals(from))
                        .map(to -> number(to.node().name()))
                        .forEach(to -> row[to] = Math.min(row[to], cost));
            }
        }
    }

    /** Throws {@link IllegalArgumentException} with a message for the user. */
    public int number(String router) {
        Integer number = numbers.get(router);
        if (number == null) {
            throw new IllegalArgumentException(
                    "there is no router '" + router + "'. The routers are " + Words.some(names) + ".");
        }
        return number;
    }

    int cost(int from, int to) {
        return costs[from][to];
    }

    /** Reads {@code X,Y,COST} or {@code X,Y,inf}, and changes both directions. */
    void change(String text) {
        String[] parts = text.split(",", -1);
        if (parts.length != 3) {
            throw new IllegalArgumentException("write a change as X,Y,COST, or X,Y,inf for a link that fails");
        }
        int first = number(parts[0]);
        int second = number(parts[1]);
        if (costs[first][second] == NO_LINK) {
            throw new IllegalArgumentException(parts[0] + " and " + parts[1] + " are not neighbours");
        }
        costs[first][second] = parts[2].equals("inf") ? NO_LINK : Values.number(parts[2], 1, 1_000_000);
        costs[second][first] = costs[first][second];
    }
}
