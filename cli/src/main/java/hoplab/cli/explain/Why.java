package hoplab.cli.explain;

import static java.util.Objects.requireNonNull;

import hoplab.cli.io.Words;
import hoplab.cli.runtime.History;
import hoplab.cli.runtime.RunningLab;
import hoplab.node.api.Event;
import hoplab.node.api.TableRow;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.rip.Origin;
import hoplab.router.table.Route;
import hoplab.router.table.RouteSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Explains one router's route, or its absence. */
public record Why(Snapshot lab, Recollection events) {
    private static final int HISTORY_SHOWN = 8;

    /** The recorded changes of one router's route, oldest first. */
    public interface Recollection {
        List<Event> of(String router, Prefix prefix);

        static Recollection among(Collection<Event> events) {
            Map<String, List<Event>> byRoute = events.stream()
                    .filter(event -> event.kind() == Event.Kind.ROUTE)
                    .collect(Collectors.groupingBy(event -> event.node() + " " + event.prefix()));
            return (router, prefix) -> byRoute.getOrDefault(router + " " + prefix, List.of());
        }
    }

    public static Why of(RunningLab running) {
        return new Why(new Snapshot(running), Recollection.among(new History(running).poll()));
    }

    /** An address stands for the router's route to it or, with none, for the lab's network that holds it. */
    public Explanation explain(String router, Ipv4Address address) {
        Prefix host = new Prefix(address.bits(), 32);
        return explain(
                router,
                lab.covering(router, host)
                        .map(Route::prefix)
                        .or(() -> networks()
                                .filter(network -> network.contains(address.bits()))
                                .max(Comparator.comparingInt(Prefix::length)))
                        .orElse(host));
    }

    public Explanation explain(String router, Prefix prefix) {
        List<Event> changes = events.of(router, prefix);
        List<Explanation.Change> history = changes.stream()
                .skip(Math.max(0, changes.size() - HISTORY_SHOWN))
                .map(event -> new Explanation.Change(event.atMillis() / 1_000.0, event.text()))
                .toList();
        RouterState state = lab.state(router).orElse(null);
        if (state == null) {
            return new Explanation(
                    router,
                    prefix,
                    null,
                    lab.whyUnreadable(router).orElse(router + " is not running, so it has no routes") + ".",
                    List.of(),
                    List.of(),
                    List.of(),
                    history);
        }
        Route route = lab.route(router, prefix).orElse(null);
        RouteChain chain = new RouteChain(lab, events);
        if (route == null && lab.usableEntry(router, prefix).isEmpty()) {
            List<Explanation.Finding> stops = new PropagationSearch(lab, prefix).before(router);
            List<Explanation.Link> way =
                    stops.isEmpty() ? List.of() : chain.to(stops.getFirst().from(), prefix);
            return new Explanation(
                    router, prefix, null, absence(router, prefix, stops.isEmpty()), way, List.of(), stops, history);
        }
        TableRow row = route == null ? null : TableRow.of(route, state::interfaceName);
        return new Explanation(
                router,
                prefix,
                row,
                presence(router, prefix, row),
                chain.to(router, prefix),
                offers(router, prefix, chain),
                List.of(),
                history);
    }

    private List<Explanation.Finding> offers(String router, Prefix prefix, RouteChain chain) {
        List<Snapshot.LinkPair> inUse = lab.usableEntry(router, prefix).stream()
                .flatMap(entry -> entry.paths().stream())
                .flatMap(path -> chain.pair(router, path.port(), path.learnedFrom()).stream())
                .toList();
        List<Explanation.Finding> offers = new ArrayList<>();
        for (Snapshot.LinkPair pair : lab.into(lab.plan.node(router))) {
            Explanation.Finding finding = new UpdateAnalysis(lab, pair, prefix).finding();
            int place = inUse.indexOf(pair);
            if (place > 0 && finding.cause().equals("equal")) {
                offers.add(new Explanation.Finding(
                        finding.from(), router, "shared", "offers the same metric, and shares the traffic (ECMP)"));
            } else if (place != 0) {
                offers.add(finding);
            }
        }
        return offers;
    }

    private String presence(String router, Prefix prefix, @Nullable TableRow row) {
        if (row == null) {
            return router + " originates " + prefix + ", and has no such route itself.";
        }
        String way = row.nextHops().stream().map(lab::named).collect(Collectors.joining(" and "));
        String exits = String.join(" and ", new LinkedHashSet<>(row.interfaces()));
        if (row.source().equals(RouteSource.RIP.label())) {
            return router + " reaches " + prefix + " via " + way + " on " + exits + ", with metric " + row.metric()
                    + ".";
        }
        boolean hides = lab.usableEntry(router, prefix)
                .filter(entry -> entry.origin() == Origin.LEARNED)
                .isPresent();
        return router
                + (way.isEmpty() ? " is connected to " + prefix : " has a static route to " + prefix + " via " + way)
                + " on " + exits + ", with metric " + row.metric() + "."
                + (hides ? " It is preferred to the route that RIP has learned." : "");
    }

    private String absence(String router, Prefix prefix, boolean nobodyHasIt) {
        List<String> similar = networks()
                .filter(prefix::overlaps)
                .distinct()
                .sorted()
                .map(Prefix::toString)
                .toList();
        return router + " has no route to " + prefix + "."
                + lab.covering(router, prefix)
                        .map(route -> " Its packets follow the route to " + route.prefix() + ".")
                        .orElse("")
                + (!nobodyHasIt
                        ? ""
                        : " No router has that network"
                                + (similar.isEmpty() ? "." : ", but the lab has " + Words.some(similar) + "."));
    }

    private Stream<Prefix> networks() {
        return lab.plan.routers().stream()
                .flatMap(router -> requireNonNull(router.router()).interfaces().stream())
                .map(each -> each.address().subnet());
    }
}
