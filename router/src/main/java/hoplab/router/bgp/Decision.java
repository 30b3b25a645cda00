package hoplab.router.bgp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Chooses among the usable paths to a prefix. Each step removes its losers, so the order of arrival never matters. */
public final class Decision {
    /** A path whose next hop is resolved. */
    public record Candidate(BgpPath path, int igpCost) {}

    /** Hears where each path loses, and to which other. */
    public interface Audit {
        void lost(Candidate loser, DecisionStep step, Candidate winner);
    }

    private static final DecisionStep[] STEPS = DecisionStep.values();

    private Decision() {}

    /** The paths to use, best first. The list must not be empty. */
    public static List<Candidate> choose(BgpOptions options, List<Candidate> candidates, Audit audit) {
        List<Candidate> left = candidates;
        List<Candidate> equal = List.of();
        for (int at = 0; at < STEPS.length && left.size() > 1; at++) {
            equal = STEPS[at] == DecisionStep.ROUTER_ID ? left : equal;
            left = survivors(left, STEPS[at], STEPS[at] == DecisionStep.MED && !options.alwaysCompareMed(), audit);
        }
        BgpPath best = left.getFirst().path;
        BgpOptions.Multipath multipath = options.multipath();
        int most = best.isExternal() ? multipath.external() : multipath.internal();
        if (most == 1 || equal.isEmpty()) {
            return left;
        }
        return equal.stream()
                .filter(each -> multipath.anyAs() || sharesAs(each.path, best))
                .sorted(Comparator.<Candidate>comparingLong(DecisionStep.ROUTER_ID::rank)
                        .thenComparingLong(DecisionStep.CLUSTER_LIST::rank)
                        .thenComparingLong(DecisionStep.PEER_ADDRESS::rank))
                .limit(most)
                .toList();
    }

    /** FRR's rule: external paths share the neighbour's AS, and internal ones the whole AS path. */
    private static boolean sharesAs(BgpPath path, BgpPath best) {
        return best.isExternal()
                ? requireNonNull(path.from()).as()
                        == requireNonNull(best.from()).as()
                : path.attributes().asPath().equals(best.attributes().asPath());
    }

    private static List<Candidate> survivors(
            List<Candidate> candidates, DecisionStep step, boolean withinAs, Audit audit) {
        Candidate overall = candidates.getFirst();
        boolean allEqual = true;
        for (Candidate each : candidates) {
            long difference = step.rank(each) - step.rank(overall);
            allEqual &= difference == 0;
            overall = difference < 0 ? each : overall;
        }
        if (allEqual) {
            return candidates;
        }
        Map<Long, Candidate> byAs = new HashMap<>();
        for (Candidate each : withinAs ? candidates : List.<Candidate>of()) {
            byAs.merge(
                    each.path.attributes().asPath().first(),
                    each,
                    (old, other) -> step.rank(other) < step.rank(old) ? other : old);
        }
        List<Candidate> survivors = new ArrayList<>(2);
        for (Candidate each : candidates) {
            Candidate winner = withinAs
                    ? requireNonNull(byAs.get(each.path.attributes().asPath().first()))
                    : overall;
            if (step.rank(each) == step.rank(winner)) {
                survivors.add(each);
            } else {
                audit.lost(each, step, winner);
            }
        }
        return survivors;
    }
}
