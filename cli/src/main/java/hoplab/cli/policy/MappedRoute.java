package hoplab.cli.policy;

import static java.util.Objects.requireNonNullElse;

import hoplab.node.api.TableRow;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.policy.PrefixList;
import hoplab.router.policy.PrefixRule;
import hoplab.router.policy.RouteMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What route maps make of a route. Only one that is being redistributed has a next hop here. */
public record MappedRoute(int metric, int tag, Ipv4Address nextHop) {
    public MappedRoute(int metric, int tag) {
        this(metric, tag, Ipv4Address.UNSPECIFIED);
    }

    public MappedRoute(TableRow row, int tag) {
        this(
                row.metric(),
                tag,
                row.nextHops().isEmpty()
                        ? Ipv4Address.UNSPECIFIED
                        : row.nextHops().getFirst());
    }

    /** Null if one of the maps denies it. */
    public static @Nullable MappedRoute of(List<RouteMap> maps, Prefix prefix, int metric, int tag) {
        return new MappedRoute(metric, tag).through(maps, prefix);
    }

    private @Nullable MappedRoute through(List<RouteMap> maps, Prefix prefix) {
        MappedRoute route = this;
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

    /** Null if the map denies it. It gets the usual metric unless the map sets one. */
    public @Nullable MappedRoute redistributed(@Nullable RouteMap map, Prefix prefix, int usualMetric) {
        MappedRoute route = map == null ? this : through(List.of(map), prefix);
        boolean setByMap = map != null
                && decisive(map, prefix)
                        .filter(clause -> clause.setMetric() != null)
                        .isPresent();
        return route == null || setByMap ? route : new MappedRoute(usualMetric, route.tag);
    }

    public static boolean passes(PrefixList list, Prefix prefix) {
        for (PrefixRule rule : list.rules()) {
            if (rule.minLength() <= prefix.length()
                    && prefix.length() <= rule.maxLength()
                    && rule.prefix().contains(prefix.network())) {
                return rule.permit();
            }
        }
        return list.rules().isEmpty();
    }

    public Optional<RouteMap.Clause> decisive(RouteMap map, Prefix prefix) {
        return map.clauses().stream().filter(clause -> meets(clause, prefix)).findFirst();
    }

    private boolean meets(RouteMap.Clause clause, Prefix prefix) {
        return requireNonNullElse(clause.metric(), metric) == metric
                && requireNonNullElse(clause.tag(), tag) == tag
                && clause.networks().stream().allMatch(list -> passes(list, prefix))
                && clause.nextHops().stream().allMatch(list -> passes(list, Prefix.host(nextHop)));
    }
}
