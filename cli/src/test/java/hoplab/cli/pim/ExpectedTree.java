package hoplab.cli.pim;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** A source's shortest-path tree, from the topology alone. It uses no code of the router and none of its tables. */
final class ExpectedTree {
    private static final long FAR = Integer.MAX_VALUE;

    private final RandomMulticastLab lab;
    private final BiPredicate<Integer, Integer> isUp;
    private final int root;
    private final long[] distance;
    private final int[] incoming;

    /** {@code isUp} takes a router and a segment. */
    ExpectedTree(RandomMulticastLab lab, BiPredicate<Integer, Integer> isUp, int sourceSegment) {
        this.lab = lab;
        this.isUp = isUp;
        root = sourceSegment;
        distance = new long[lab.routers];
        incoming = new int[lab.routers];
        Arrays.fill(distance, FAR);
        for (int round = 0; round < lab.routers; round++) {
            for (int segment = 0; segment < lab.segments.size(); segment++) {
                long above = segment == root
                        ? 0
                        : routersOn(segment)
                                        .mapToLong(router -> distance[router])
                                        .min()
                                        .orElse(FAR)
                                + lab.costs.get(segment);
                for (int router : routersOn(segment).toList()) {
                    if (above < distance[router]) {
                        distance[router] = above;
                        incoming[router] = segment;
                    }
                }
            }
        }
    }

    boolean reachesRouter(int router) {
        return distance[router] < FAR;
    }

    boolean reachesSegment(int segment) {
        return segment == root || routersOn(segment).anyMatch(this::reachesRouter);
    }

    /** The one that wins an Assert there. */
    int nearest(int segment) {
        return routersOn(segment)
                .min(Comparator.<Integer>comparingLong(router -> distance[router])
                        .thenComparing(Comparator.reverseOrder()))
                .orElseThrow();
    }

    /** The one with the highest address. */
    int designated(int segment) {
        return routersOn(segment).max(Integer::compare).orElseThrow();
    }

    /** The segments from the source's own down to one onto which that router forwards. */
    Set<Integer> segmentsTo(int segment, int forwarder) {
        Set<Integer> path = new TreeSet<>(List.of(root, segment));
        for (int at = segment == root ? root : incoming[forwarder]; at != root; at = incoming[nearest(at)]) {
            path.add(at);
        }
        return path;
    }

    private Stream<Integer> routersOn(int segment) {
        return lab.segments.get(segment).stream().filter(router -> isUp.test(router, segment));
    }
}
