package hoplab.cli.author;

import hoplab.node.api.Values;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Topologies that are made by rule. */
public enum Shape {
    LINE,
    RING,
    GRID,
    TREE,
    RANDOM;

    private static final int MAX_ROUTERS = 5_000;

    /** Throws {@link IllegalArgumentException} with a message for the user. */
    public String labFile(String count, long seed) {
        int routers = Values.number(count, this == RING ? 3 : 2, MAX_ROUTERS);
        StringBuilder text =
                new StringBuilder("name: %s-%d\ndescription: Made by `lab generate %1$s %2$d%s`.\nrouters:\n"
                        .formatted(Values.word(this), routers, this == RANDOM ? " --seed " + seed : ""));
        for (int router = 1; router <= routers; router++) {
            text.append("  R")
                    .append(router)
                    .append(": [10.")
                    .append(router / 256)
                    .append('.')
                    .append(router % 256)
                    .append(".1/24]\n");
        }
        text.append("links:\n");
        links(routers, new SplittableRandom(seed))
                .forEach(link -> text.append("  - [R")
                        .append(link.getFirst() + 1)
                        .append(", R")
                        .append(link.getLast() + 1)
                        .append("]\n"));
        return text.toString();
    }

    /** A random lab is a random tree with a third as many extra links. */
    private Set<List<Integer>> links(int routers, SplittableRandom random) {
        Set<List<Integer>> links = new LinkedHashSet<>();
        int width = (int) Math.ceil(Math.sqrt(routers));
        for (int router = 1; router < routers; router++) {
            List<Integer> earlier = switch (this) {
                case LINE, RING -> List.of(router - 1);
                case GRID ->
                    router < width
                            ? List.of(router - 1)
                            : router % width == 0 ? List.of(router - width) : List.of(router - 1, router - width);
                case TREE -> List.of((router - 1) / 2);
                case RANDOM -> List.of(random.nextInt(router));
            };
            for (int other : earlier) {
                links.add(List.of(other, router));
            }
        }
        if (this == RING) {
            links.add(List.of(0, routers - 1));
        }
        while (this == RANDOM && links.size() < routers - 1 + routers / 3) {
            int router = random.nextInt(1, routers);
            links.add(List.of(random.nextInt(router), router));
        }
        return links;
    }
}
