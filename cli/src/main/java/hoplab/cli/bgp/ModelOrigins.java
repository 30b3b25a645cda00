package hoplab.cli.bgp;

import static java.util.Objects.requireNonNullElse;

import hoplab.node.api.TableRow;
import hoplab.router.bgp.Bgp;
import hoplab.router.bgp.BgpOptions;
import hoplab.router.bgp.NeighbourSettings;
import hoplab.router.bgp.RouteOrigin;
import hoplab.router.net.AsPath;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.table.RouteType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes that the routers originate themselves, for the computed tables. */
final class ModelOrigins {
    /** A redistributed route lasts only while its {@code source} is in use. */
    record Own(ModelRoute route, @Nullable TableRow source) {}

    /** The longest first, since an aggregate depends on the routes inside it. */
    final Map<Prefix, List<ModelRouter>> routersByPrefix =
            new TreeMap<>(Comparator.comparingInt(Prefix::length).reversed().thenComparing(Comparator.naturalOrder()));

    private final ModelTables tables;

    ModelOrigins(List<ModelRouter> routers, ModelTables tables) {
        this.tables = tables;
        for (ModelRouter router : routers) {
            BgpOptions options = router.options;
            Stream.of(
                            options.networks().stream().map(BgpOptions.Network::prefix),
                            options.aggregates().stream().map(BgpOptions.Aggregate::prefix),
                            options.sources().isEmpty()
                                    ? Stream.<Prefix>empty()
                                    : tables.of(router.number).values().stream()
                                            .filter(row -> options.sourceOf(row.source()) != null)
                                            .map(TableRow::prefix),
                            options.neighbours().stream()
                                    .filter(NeighbourSettings::defaultOriginate)
                                    .map(_ -> Prefix.DEFAULT))
                    .flatMap(prefixes -> prefixes)
                    .distinct()
                    .filter(Prefix::isRoutable)
                    .forEach(prefix -> routersByPrefix
                            .computeIfAbsent(prefix, _ -> new ArrayList<>())
                            .add(router));
        }
    }

    /** By the routers' numbers. {@code longer} has the results for all longer prefixes. */
    Map<Integer, Own> of(Prefix prefix, Map<Prefix, PrefixSearch.Result> longer) {
        Map<Integer, Own> all = new HashMap<>();
        for (ModelRouter router : routersByPrefix.getOrDefault(prefix, List.of())) {
            network(router, prefix)
                    .or(() -> redistributed(router, prefix))
                    .or(() -> aggregate(router, prefix, longer))
                    .ifPresent(own -> all.put(router.number, own));
        }
        return all;
    }

    private Optional<Own> network(ModelRouter router, Prefix prefix) {
        BgpOptions.Network network = router.options.network(prefix);
        ModelRoute route = plain(router);
        return network != null
                        && (!router.options.importCheck()
                                || tables.of(router.number).containsKey(prefix))
                        && ModelRules.mapped(network.map(), prefix, route, 0)
                ? Optional.of(new Own(route, null))
                : Optional.empty();
    }

    private Optional<Own> redistributed(ModelRouter router, Prefix prefix) {
        TableRow row = tables.of(router.number).get(prefix);
        BgpOptions.Source source = row == null ? null : router.options.sourceOf(row.source());
        if (row == null
                || source == null
                || (RouteType.isLearned(row.source()) && row.nextHops().contains(Ipv4Address.UNSPECIFIED))) {
            return Optional.empty();
        }
        ModelRoute route = plain(router);
        route.origin = RouteOrigin.INCOMPLETE;
        route.med = requireNonNullElse(source.med(), RouteType.isLearned(row.source()) ? row.metric() : 0);
        route.nextHop =
                row.nextHops().isEmpty() ? route.nextHop : row.nextHops().getFirst();
        return ModelRules.mapped(source.map(), prefix, route, tables.others.tag(router.number, row))
                ? Optional.of(new Own(route, row))
                : Optional.empty();
    }

    private static Optional<Own> aggregate(ModelRouter router, Prefix prefix, Map<Prefix, PrefixSearch.Result> longer) {
        BgpOptions.Aggregate aggregate = router.options.aggregate(prefix);
        if (aggregate == null) {
            return Optional.empty();
        }
        List<ModelRoute> parts = longer.entrySet().stream()
                .filter(each -> aggregate.holds(each.getKey()))
                .flatMap(each -> Stream.ofNullable(each.getValue().best().get(router.number)))
                .toList();
        if (parts.isEmpty()) {
            return Optional.empty();
        }
        ModelRoute route = plain(router);
        route.aggregate = true;
        route.origin = Collections.max(parts.stream().map(part -> part.origin).toList());
        if (aggregate.asSet()) {
            AsPath shared = parts.getFirst().path;
            for (ModelRoute part : parts) {
                while (!part.path.head(shared.length()).equals(shared)) {
                    shared = shared.head(shared.length() - 1);
                }
            }
            AsPath sequence = shared;
            route.path = sequence.then(AsPath.set(
                    parts.stream().flatMapToLong(part -> part.path.numbers()).filter(as -> !sequence.contains(as))));
            route.communities =
                    parts.stream().flatMap(part -> part.communities.stream()).collect(Collectors.toSet());
        }
        return Optional.of(new Own(route, null));
    }

    private static ModelRoute plain(ModelRouter router) {
        ModelRoute route = new ModelRoute();
        route.localPreference = router.options.localPreference();
        route.weight = Bgp.OWN_WEIGHT;
        return route;
    }
}
