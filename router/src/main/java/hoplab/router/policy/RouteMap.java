package hoplab.router.policy;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A route map. The first clause that matches decides, and what no clause matches is denied. */
public record RouteMap(List<Clause> clauses) {
    /**
     * One clause. A condition or a change that is null is not there.
     *
     * @param networks each of these lists must permit the route
     * @param relative whether {@code setMetric} is added to the metric
     */
    public record Clause(
            boolean permit,
            List<PrefixList> networks,
            @Nullable Integer metric,
            @Nullable Integer tag,
            @Nullable Integer setMetric,
            boolean relative,
            @Nullable Integer setTag) {
        private boolean matches(int network, int length, Attributes route) {
            return (metric == null || metric == route.metric)
                    && (tag == null || tag == route.tag)
                    && networks.stream().allMatch(list -> list.permits(network, length));
        }
    }

    /** What a route map can test and change, beside the prefix. */
    public record Attributes(int metric, int tag) {}

    /** Null for a route that is denied. A metric that is set never falls below 1. */
    public @Nullable Attributes apply(int network, int length, Attributes route) {
        Clause clause = decisive(network, length, route);
        if (clause == null || !clause.permit) {
            return null;
        }
        int metric = clause.setMetric == null
                ? route.metric
                : Math.max(1, clause.setMetric + (clause.relative ? route.metric : 0));
        return new Attributes(metric, requireNonNullElse(clause.setTag, route.tag));
    }

    public boolean setsMetric(int network, int length, Attributes route) {
        Clause clause = decisive(network, length, route);
        return clause != null && clause.setMetric != null;
    }

    private @Nullable Clause decisive(int network, int length, Attributes route) {
        for (Clause clause : clauses) {
            if (clause.matches(network, length, route)) {
                return clause;
            }
        }
        return null;
    }
}
