package hoplab.cli.textbook;

import hoplab.node.api.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The link-state algorithm's table for one router. Of equally near routers, the first in the lab is taken first. */
public final class Dijkstra {
    private Dijkstra() {}

    /** Throws {@link IllegalArgumentException} with a message for the user. */
    public static String text(CostGraph graph, String router, @Nullable String change) {
        int source = graph.number(router);
        if (change != null) {
            graph.change(change);
        }
        List<String> names = graph.names;
        List<Integer> others = IntStream.range(0, names.size())
                .filter(each -> each != source)
                .boxed()
                .toList();
        int[] distance = new int[names.size()];
        int[] previous = new int[names.size()];
        Arrays.fill(distance, CostGraph.NO_LINK);
        distance[source] = 0;
        Columns steps = new Columns(Stream.concat(
                        Stream.of("step", "added"), others.stream().map(each -> "D,p(" + names.get(each) + ")"))
                .toArray(String[]::new));
        List<Integer> open = new ArrayList<>(others);
        for (Integer added = source; added != null; ) {
            open.remove(/* element */ added);
            List<Object> row = new ArrayList<>(List.of(others.size() - open.size(), names.get(added)));
            for (int each : others) {
                if (open.contains(each) && distance[added] + graph.cost(added, each) < distance[each]) {
                    distance[each] = distance[added] + graph.cost(added, each);
                    previous[each] = added;
                }
                row.add(
                        !open.contains(each)
                                ? ""
                                : distance[each] == CostGraph.NO_LINK
                                        ? "inf"
                                        : distance[each] + "," + names.get(previous[each]));
            }
            steps.add(row.toArray());
            added = open.stream()
                    .filter(each -> distance[each] < CostGraph.NO_LINK)
                    .min(Comparator.comparingInt(each -> distance[each]))
                    .orElse(null);
        }
        Columns result = new Columns("to", "cost", "next hop", "path");
        for (int each : others) {
            List<String> path = new ArrayList<>();
            for (int at = each; !open.contains(each) && at != source; at = previous[at]) {
                path.addFirst(names.get(at));
            }
            result.add(
                    names.get(each),
                    path.isEmpty() ? "inf" : distance[each],
                    path.isEmpty() ? null : path.getFirst(),
                    path.isEmpty() ? null : router + " " + String.join(" ", path));
        }
        return "D is the least cost so far from " + router + ", and p the router before the last on that path.\n\n"
                + steps + "\n" + result;
    }
}
