package hoplab.cli.ospf;

import hoplab.router.net.Prefix;
import hoplab.router.ospf.Lsa;
import hoplab.router.ospf.LsaBody;
import hoplab.router.ospf.OspfState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest way from a neighbour to a network that does not lead back through the router itself. It is searched in
 * that router's own database.
 *
 * @param routers the ids of the routers on the way, the neighbour first
 */
record Detour(int cost, List<Integer> routers) {
    /** Nothing if there is no such way in the area. {@code bySummary} looks for a border router's summary instead of the network itself. */
    static Optional<Detour> search(OspfState own, int area, int neighbour, Prefix prefix, boolean bySummary) {
        Map<Integer, List<LsaBody.RouterLink>> links = new HashMap<>();
        Map<Integer, Lsa> networks = new HashMap<>();
        Map<Integer, Integer> exits = new HashMap<>();
        own.database().stream()
                .filter(entry -> Objects.equals(entry.area(), area))
                .map(OspfState.Entry::lsa)
                .filter(lsa -> !lsa.isMaxAge() && LsaBody.isWellFormed(lsa))
                .forEach(lsa -> {
                    if (lsa.type() == Lsa.ROUTER) {
                        links.put(lsa.id(), LsaBody.links(lsa));
                    } else if (lsa.type() == Lsa.NETWORK) {
                        networks.put(lsa.id(), lsa);
                    } else if (bySummary && lsa.type() == Lsa.SUMMARY && prefix.equals(LsaBody.prefix(lsa))) {
                        exits.put(lsa.router(), LsaBody.metric(lsa));
                    }
                });
        links.forEach((router, its) -> its.stream()
                .filter(link -> !bySummary && prefix.equals(networkOf(link, networks)))
                .forEach(link -> exits.put(router, link.metric())));
        List<Detour> found = new ArrayList<>();
        Set<Integer> done = new HashSet<>(Set.of(own.routerId().bits()));
        Queue<Detour> waiting = new PriorityQueue<>(Comparator.comparingInt(Detour::cost));
        for (waiting.add(new Detour(0, List.of(neighbour))); !waiting.isEmpty(); ) {
            Detour way = waiting.remove();
            int router = way.routers.getLast();
            if (done.add(router)) {
                Optional.ofNullable(exits.get(router))
                        .ifPresent(last -> found.add(new Detour(way.cost + last, way.routers)));
                links.getOrDefault(router, List.of())
                        .forEach(link -> routersAt(link, networks)
                                .filter(next -> !done.contains(next)
                                        && links.getOrDefault(next, List.of()).stream()
                                                .anyMatch(back -> routersAt(back, networks)
                                                        .anyMatch(id -> id == router)))
                                .forEach(next -> waiting.add(new Detour(
                                        way.cost + link.metric(),
                                        Stream.concat(way.routers.stream(), Stream.of(next))
                                                .toList()))));
            }
        }
        return found.stream().min(Comparator.comparingInt(Detour::cost));
    }

    private static @Nullable Prefix networkOf(LsaBody.RouterLink link, Map<Integer, Lsa> networks) {
        Lsa transit = link.type() == LsaBody.RouterLink.TRANSIT ? networks.get(link.id()) : null;
        return transit != null
                ? LsaBody.prefix(transit)
                : link.type() == LsaBody.RouterLink.STUB ? LsaBody.prefix(link.id(), link.data()) : null;
    }

    private static IntStream routersAt(LsaBody.RouterLink link, Map<Integer, Lsa> networks) {
        return switch (link.type()) {
            case LsaBody.RouterLink.STUB -> IntStream.empty();
            case LsaBody.RouterLink.TRANSIT ->
                Optional.ofNullable(networks.get(link.id())).stream()
                        .flatMapToInt(network -> Arrays.stream(LsaBody.attachedRouters(network)));
            default -> IntStream.of(link.id());
        };
    }
}
