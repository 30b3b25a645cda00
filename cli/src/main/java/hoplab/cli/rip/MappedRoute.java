package hoplab.cli.rip;

import static java.util.Objects.requireNonNullElse;

import hoplab.router.net.Prefix;
import hoplab.router.policy.RouteMap;
import hoplab.router.rip.RipSources;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What route maps make of a route, for {@code lab expect}. It reads the maps, and shares no code with the router. */
record MappedRoute(int metric, int tag) {
    /** Null if one of the maps denies it. */
    static @Nullable MappedRoute of(List<RouteMap> maps, Prefix prefix, int metric, int tag) {
        MappedRoute route = new MappedRoute(metric, tag);
        for (RouteMap map : maps) {
            MappedRoute before = route;
            RouteMap.Clause decisive = before.decisive(map, prefix).orElse(null);
            if (decisive == null || !decisive.permit()) {
                return null;
            }
            Integer change = decisive.setMetric();
            route = new MappedRoute(
                    change == null ? before.metric : Math.max(1, decisive.relative() ? before.metric + change : change),
                    requireNonNullElse(decisive.setTag(), before.tag));
        }
        return route;
    }

    /** Null if the rule denies it. */
    static @Nullable MappedRoute redistributed(RipSources.Rule rule, Prefix prefix, int metric, int tag) {
        List<RouteMap> maps = Optional.ofNullable(rule.map()).stream().toList();
        MappedRoute route = of(maps, prefix, metric, tag);
        boolean setByMap = maps.stream()
                .flatMap(map -> new MappedRoute(metric, tag).decisive(map, prefix).stream())
                .anyMatch(clause -> clause.setMetric() != null);
        return route == null || setByMap || rule.metric() == 0 ? route : new MappedRoute(rule.metric(), route.tag);
    }

    private Optional<RouteMap.Clause> decisive(RouteMap map, Prefix prefix) {
        return map.clauses().stream().filter(clause -> meets(clause, prefix)).findFirst();
    }

    private boolean meets(RouteMap.Clause clause, Prefix prefix) {
        return requireNonNullElse(clause.metric(), metric) == metric
                && requireNonNullElse(clause.tag(), tag) == tag
                && clause.networks().stream().allMatch(list -> PrefixFilter.passes(list, prefix));
    }
}
