package hoplab.router.policy;

import static java.util.Objects.requireNonNullElse;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Lists;
import hoplab.router.net.Prefix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A route map. The first clause that matches decides, and what no clause matches is denied. */
public record RouteMap(List<Clause> clauses) {
    /**
     * One clause. A condition or a change that is null is not there.
     *
     * @param networks each of these lists must permit the route
     * @param relative whether {@code setMetric} is added to the metric
     * @param otherLines its lines that only one protocol understands
     * @param nextHops each of these lists must permit the route's next hop
     */
    public record Clause(
            boolean permit,
            List<PrefixList> networks,
            @Nullable Integer metric,
            @Nullable Integer tag,
            @Nullable Integer setMetric,
            boolean relative,
            @Nullable Integer setTag,
            List<String> otherLines,
            List<PrefixList> nextHops) {
        public static final Clause PERMIT_ALL = new Clause(true, List.of(), null, null, null, false, null);

        public Clause {
            otherLines = Lists.orEmpty(otherLines);
            nextHops = Lists.orEmpty(nextHops);
        }

        public Clause(
                boolean permit,
                List<PrefixList> networks,
                @Nullable Integer metric,
                @Nullable Integer tag,
                @Nullable Integer setMetric,
                boolean relative,
                @Nullable Integer setTag) {
            this(permit, networks, metric, tag, setMetric, relative, setTag, List.of(), List.of());
        }

        private boolean matches(int network, int length, Attributes route) {
            return (metric == null || metric == route.metric)
                    && (tag == null || tag == route.tag)
                    && networks.stream().allMatch(list -> list.permits(network, length))
                    && nextHops.stream().allMatch(list -> list.permits(route.nextHop, 32));
        }
    }

    /** What a route map can test and change, beside the prefix. Only a route that is being redistributed has a next hop here. */
    public record Attributes(int metric, int tag, int nextHop) {
        public Attributes(int metric, int tag) {
            this(metric, tag, 0);
        }

        public static Attributes of(int metric, int tag, @Nullable Ipv4Address nextHop) {
            return new Attributes(metric, tag, nextHop == null ? 0 : nextHop.bits());
        }
    }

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

    /** What a route is redistributed with, or null if it is denied. It gets the usual metric unless the map sets one. */
    public static @Nullable Attributes redistribute(
            @Nullable RouteMap map, Prefix prefix, Attributes route, int usualMetric) {
        if (map == null) {
            return new Attributes(usualMetric, route.tag);
        }
        Clause clause = map.decisive(prefix.network(), prefix.length(), route);
        Attributes mapped = map.apply(prefix.network(), prefix.length(), route);
        return mapped == null || clause == null || clause.setMetric != null
                ? mapped
                : new Attributes(usualMetric, mapped.tag);
    }

    /** The map, or one that permits everything, with a tag for the routes that it gives none. */
    public static RouteMap tagging(@Nullable RouteMap map, int tag) {
        List<Clause> clauses = map == null ? List.of(Clause.PERMIT_ALL) : map.clauses;
        return new RouteMap(clauses.stream()
                .map(each -> !each.permit || each.setTag != null
                        ? each
                        : new Clause(
                                true,
                                each.networks,
                                each.metric,
                                each.tag,
                                each.setMetric,
                                each.relative,
                                tag,
                                each.otherLines,
                                each.nextHops))
                .toList());
    }

    /** The first clause that matches. */
    public @Nullable Clause decisive(int network, int length, Attributes route) {
        for (Clause clause : clauses) {
            if (clause.matches(network, length, route)) {
                return clause;
            }
        }
        return null;
    }
}
