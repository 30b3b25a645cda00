package hoplab.router.bgp;

import static java.util.Objects.requireNonNullElse;

import hoplab.router.net.AsPath;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.table.Route;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The router's own route to a prefix (9.4): a network, else a redistributed route, else an aggregate. */
record Origination(BgpProcess process) {
    @Nullable
    BgpPath networkOrRedistributed(Prefix prefix) {
        BgpOptions options = process.options;
        BgpOptions.Network network = options.network(prefix);
        if (network != null
                && (!options.importCheck() || process.host.table().bestBesides(prefix, Bgp.ROUTE_TYPES) != null)) {
            PathAttributes.Draft route = draft();
            route.med = 0;
            BgpPath own = mapped(prefix, route, 0, network.map());
            if (own != null) {
                return own;
            }
        }
        Route inUse = process.host.table().get(prefix);
        BgpOptions.Source source =
                inUse == null ? null : options.sourceOf(inUse.type().label());
        // The discard route of an address range is not a route that was learned.
        if (inUse == null || source == null || (inUse.discards() && inUse.type().isLearned())) {
            return null;
        }
        PathAttributes.Draft route = draft();
        route.origin = RouteOrigin.INCOMPLETE;
        route.med = source.med() != null ? source.med() : inUse.type().isLearned() ? inUse.metric() : 0;
        route.nextHop = requireNonNullElse(inUse.nextHop(), Ipv4Address.UNSPECIFIED);
        return mapped(prefix, route, inUse.tag(), source.map());
    }

    /** 9.2.2.2. With no set, ATOMIC_AGGREGATE says that the path is not whole. */
    @Nullable
    BgpPath aggregate(BgpOptions.Aggregate aggregate) {
        List<PathAttributes> parts = process.rib
                .all()
                .filter(each -> aggregate.holds(each.prefix()))
                .flatMap(each -> Stream.ofNullable(each.best))
                .map(BgpPath::attributes)
                .toList();
        if (parts.isEmpty()) {
            return null;
        }
        PathAttributes.Draft route = draft();
        route.origin = parts.stream()
                .map(PathAttributes::origin)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        route.aggregator = new PathAttributes.Aggregator(process.options.as(), process.routerId);
        route.atomicAggregate = !aggregate.asSet() || parts.stream().anyMatch(PathAttributes::atomicAggregate);
        if (aggregate.asSet()) {
            AsPath first = parts.getFirst().asPath();
            AsPath common = IntStream.rangeClosed(0, first.length())
                    .mapToObj(first::head)
                    .takeWhile(head -> parts.stream()
                            .allMatch(part -> part.asPath().head(head.length()).equals(head)))
                    .toList()
                    .getLast();
            route.asPath = common.then(AsPath.set(parts.stream()
                    .flatMapToLong(part -> part.asPath().numbers())
                    .filter(as -> !common.contains(as))));
            route.communities = Communities.sorted(parts.stream().flatMap(part -> part.communities().stream()));
        }
        return mapped(aggregate.prefix(), route, 0, null);
    }

    private PathAttributes.Draft draft() {
        PathAttributes.Draft route = PathAttributes.OWN.draft();
        route.localPreference = process.options.localPreference();
        return route;
    }

    private static @Nullable BgpPath mapped(
            Prefix prefix, PathAttributes.Draft route, int tag, @Nullable PolicyMap map) {
        PolicyClause clause = map == null ? null : map.decisive(prefix, route, tag);
        if (map != null && (clause == null || !clause.permit())) {
            return null;
        }
        PolicyClause.Changes changes = clause == null ? PolicyClause.Changes.NONE : clause.set();
        changes.applyTo(route);
        PathAttributes attributes = route.build();
        return new BgpPath(null, attributes, attributes, requireNonNullElse(changes.weight(), Bgp.OWN_WEIGHT), null);
    }
}
