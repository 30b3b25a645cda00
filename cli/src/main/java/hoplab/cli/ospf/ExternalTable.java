package hoplab.cli.ospf;

import hoplab.cli.ospf.ExternalAnnouncements.External;
import hoplab.cli.ospf.OspfGraph.Hop;
import hoplab.cli.ospf.OspfGraph.Node;
import hoplab.cli.ospf.OspfGraph.Reach;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.ospf.PathType;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One router's choice among the external routes. */
final class ExternalTable {
    /** The best announcement of a network. The paths are those of all that are as good. */
    record Choice(External external, int rank, Reach reach) {
        PathType type() {
            return PathType.external(external.nssa() != null, external.type2());
        }

        int metric() {
            return external.type2() ? external.metric() : reach.cost();
        }
    }

    private static final Comparator<Choice> BEST_FIRST = Comparator.<Choice>comparingInt(
                    choice -> choice.external.type2() ? choice.external.metric() : -1)
            .thenComparingInt(Choice::rank)
            .thenComparingInt(choice -> choice.reach.cost());

    private static final Comparator<Choice> NAMED_LAST = Comparator.<Choice, Boolean>comparing(
                    choice -> choice.external.nssa() != null)
            .thenComparing(choice -> choice.external.from().id);

    private ExternalTable() {}

    static Map<Prefix, Choice> of(InterAreaTable internal, List<External> externals) {
        Map<Prefix, Choice> choices = new HashMap<>();
        for (External each : externals) {
            exit(internal, each)
                    .filter(_ -> !internal.networks.containsKey(each.prefix()))
                    .ifPresent(exit -> {
                        Set<Hop> hops = exit.reach().hops().stream()
                                .map(hop -> hop.address() == null ? new Hop(each.forwarding(), hop.exit(), false) : hop)
                                .collect(Collectors.toSet());
                        choices.merge(
                                each.prefix(),
                                new Choice(
                                        each,
                                        internal.rank(exit),
                                        new Reach(exit.reach().cost() + (each.type2() ? 0 : each.metric()), hops)),
                                ExternalTable::best);
                    });
        }
        return choices;
    }

    /** The path by which its packets leave OSPF; nothing if the router cannot use the announcement. */
    static Optional<InterAreaTable.Entry> exit(InterAreaTable internal, External external) {
        Node node = internal.node;
        Integer nssa = external.nssa();
        Optional<InterAreaTable.Entry> toRouter = nssa == null
                ? internal.pathTo(external.from())
                : Optional.ofNullable(internal.boundaryRouters
                                .getOrDefault(nssa, Map.of())
                                .get(external.from()))
                        .filter(_ -> !node.isBorder()
                                || external.prefix().length() > 0
                                || (external.propagates()
                                        && node.options.area(nssa).summaries()));
        Ipv4Address address = external.forwarding();
        if (address == null || toRouter.isEmpty()) {
            return toRouter;
        }
        return IntStream.rangeClosed(0, 32)
                .mapToObj(shorter -> internal.networks.get(Prefix.containing(address.bits(), 32 - shorter)))
                .filter(Objects::nonNull)
                .findFirst()
                .filter(path -> !path.reach().hops().isEmpty()
                        && (nssa == null ? node.isNormal(path.area()) : !path.inter() && path.area() == nssa))
                .filter(_ -> !node.addresses.contains(address));
    }

    private static Choice best(Choice first, Choice second) {
        int order = BEST_FIRST.compare(first, second);
        return order != 0
                ? (order < 0 ? first : second)
                : new Choice(
                        (NAMED_LAST.compare(first, second) > 0 ? first : second).external,
                        first.rank,
                        first.reach.best(second.reach));
    }
}
