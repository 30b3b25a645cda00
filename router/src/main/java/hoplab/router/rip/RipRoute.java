package hoplab.router.rip;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.net.PrefixMap;
import hoplab.router.table.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One entry of the RIP database. */
final class RipRoute implements PrefixMap.Keyed, HeldRoute {
    /** The {@code learnedFrom} of the router's own routes, and the {@code nextHop} of those that have none. */
    static final int SELF = 0;

    /** A further neighbour that offers the same metric. */
    record EqualPath(int port, int learnedFrom, int nextHop, int tag, long deadlineMillis) {}

    private final Prefix prefix;
    Origin origin = Origin.LEARNED;
    int metric;
    int port;

    /** The router whose word counts for this route, which need not be the next hop (4.4). */
    int learnedFrom;

    int nextHop;
    int tag;

    /** When it times out; once it is at infinity, when it is deleted. */
    long deadlineMillis;

    long revision;
    List<EqualPath> equalPaths = List.of();

    RipRoute(Prefix prefix) {
        this.prefix = prefix;
    }

    @Override
    public Prefix prefix() {
        return prefix;
    }

    @Override
    public int metric() {
        return metric;
    }

    @Override
    public int tag() {
        return tag;
    }

    @Override
    public Origin origin() {
        return origin;
    }

    @Override
    public boolean leavesBy(int other) {
        for (int i = 0; i < equalPaths.size(); i++) {
            if (equalPaths.get(i).port == other) {
                return true;
            }
        }
        return port == other;
    }

    @Override
    public int nextHopBits() {
        return nextHop;
    }

    /** Says whether any went. */
    boolean dropEqualPaths(Predicate<EqualPath> doomed) {
        int before = equalPaths.size();
        if (before > 0) {
            equalPaths = equalPaths.stream().filter(doomed.negate()).toList();
        }
        return equalPaths.size() < before;
    }

    /** Puts the first equal path in the place of the main one. */
    void promoteEqualPath() {
        EqualPath heir = equalPaths.getFirst();
        equalPaths = equalPaths.subList(1, equalPaths.size());
        port = heir.port;
        learnedFrom = heir.learnedFrom;
        nextHop = heir.nextHop;
        tag = heir.tag;
        deadlineMillis = heir.deadlineMillis;
    }

    /** For the routing table. {@code known} saves an allocation where it is the next hop. */
    Route asRoute(@Nullable Ipv4Address known) {
        Ipv4Address via = known != null && known.bits() == nextHop ? known : new Ipv4Address(nextHop);
        if (equalPaths.isEmpty()) {
            return new Route(prefix, metric, via, port, Rip.ROUTE, List.of(), tag);
        }
        List<Route.Path> paths = new ArrayList<>(List.of(new Route.Path(via, port)));
        equalPaths.forEach(path -> paths.add(new Route.Path(new Ipv4Address(path.nextHop), path.port)));
        return Route.over(paths, prefix, metric, Rip.ROUTE).withTag(tag);
    }
}
