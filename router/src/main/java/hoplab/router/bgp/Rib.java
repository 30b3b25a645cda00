package hoplab.router.bgp;

import static java.util.Objects.requireNonNull;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.net.PrefixMap;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange;
import hoplab.router.table.RouteType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The paths to every prefix, and the decision process that runs over them (9.1). */
final class Rib {
    /** From all neighbours together. The neighbour whose route passes it loses its peering. */
    static final int MAX_PATHS = 250_000;

    /** Next hops, aggregates and redistribution can feed each other. What is left then waits a millisecond. */
    private static final int MAX_ROUNDS = 8;

    /** By their slots; null where one is free. */
    final List<@Nullable UpdateSender> senders = new ArrayList<>();

    final Set<Destination> churning = new LinkedHashSet<>();
    final NextHopResolver nextHops;

    private final BgpProcess process;
    private final PrefixMap<Destination> byPrefix = new PrefixMap<>();
    private final List<@Nullable Destination> byNumber = new ArrayList<>();
    private final BitSet taken = new BitSet();
    private final BitSet undecided = new BitSet();
    private final Set<Prefix> toOriginate = new LinkedHashSet<>();
    private int pathCount;

    Rib(BgpProcess process) {
        this.process = process;
        nextHops = new NextHopResolver(process);
    }

    Stream<Destination> all() {
        return byNumber.stream().flatMap(Stream::ofNullable);
    }

    List<Destination> sorted() {
        return byPrefix.sorted();
    }

    BitSet numbers() {
        return taken;
    }

    @Nullable
    Destination numbered(int number) {
        return byNumber.get(number);
    }

    @Nullable
    BgpPath best(Prefix prefix) {
        Destination destination = byPrefix.get(prefix);
        return destination == null ? null : destination.best;
    }

    boolean isOverfull() {
        return pathCount > MAX_PATHS;
    }

    boolean hasWork() {
        return !undecided.isEmpty() || !toOriginate.isEmpty();
    }

    Destination destination(Prefix prefix) {
        Destination destination = byPrefix.get(prefix);
        if (destination == null) {
            destination = new Destination(prefix, taken.nextClearBit(0));
            taken.set(destination.number);
            byPrefix.put(destination);
            if (destination.number == byNumber.size()) {
                byNumber.add(destination);
            } else {
                byNumber.set(destination.number, destination);
            }
        }
        return destination;
    }

    void forgetIfUnused(Destination destination) {
        if (destination.isUnused()) {
            byPrefix.remove(destination.prefix());
            byNumber.set(destination.number, null);
            taken.clear(destination.number);
            undecided.clear(destination.number);
        }
    }

    /** 9: a new route replaces the neighbour's old one, even if it is rejected itself. Null withdraws. */
    void receive(Peering peering, SessionFacts from, Prefix prefix, @Nullable PathAttributes route) {
        Destination destination = route == null ? byPrefix.get(prefix) : destination(prefix);
        if (destination == null) {
            return;
        }
        BgpPath path = route == null ? null : process.importRules.apply(peering.settings, from, prefix, route);
        BgpPath old = destination.put(from.address(), path);
        int more = (path == null ? 0 : 1) - (old == null ? 0 : 1);
        pathCount += more;
        peering.received += more;
        peering.accepted +=
                (path == null || path.rejection() != null ? 0 : 1) - (old == null || old.rejection() != null ? 0 : 1);
        undecided.set(destination.number, undecided.get(destination.number) || path != null || old != null);
    }

    UpdateSender addSender(Peering peering, Session session) {
        if (!senders.contains(null)) {
            senders.add(null);
        }
        UpdateSender sender = new UpdateSender(peering, session, senders.indexOf(null));
        senders.set(sender.slot, sender);
        return sender;
    }

    void removeSender(UpdateSender sender) {
        senders.set(sender.slot, null);
        for (Destination destination : sorted()) {
            destination.setSent(sender.slot, null);
            receive(sender.peering, sender.session.facts(), destination.prefix(), null);
            forgetIfUnused(destination);
        }
    }

    /** Applies new settings to the routes that are here already. */
    void reconsiderAll() {
        for (Destination destination : sorted()) {
            toOriginate.add(destination.prefix());
            undecided.set(destination.number);
            for (BgpPath path : List.copyOf(destination.paths)) {
                SessionFacts from = path.from();
                if (from != null) {
                    receive(
                            requireNonNull(process.peerings.get(from.address())),
                            from,
                            destination.prefix(),
                            path.received());
                }
            }
        }
        process.options.networks().forEach(network -> toOriginate.add(network.prefix()));
        process.options.aggregates().forEach(aggregate -> toOriginate.add(aggregate.prefix()));
        process.host.table().routes().forEach(route -> tableChanged(route.prefix()));
        senders.stream().flatMap(Stream::ofNullable).forEach(UpdateSender::reconsiderAll);
    }

    void tableChanged(Prefix prefix) {
        if (!process.options.sources().isEmpty() || process.options.network(prefix) != null) {
            toOriginate.add(prefix);
        }
    }

    void forgetChurn() {
        List.copyOf(churning).forEach(this::forgetChurn);
    }

    /** Decides what has changed, and returns the time at which more is due. */
    long decide() {
        for (Destination destination : churning.isEmpty() ? List.<Destination>of() : List.copyOf(churning)) {
            if (process.now >= requireNonNull(destination.churn).changedMillis + Churn.FORGET_MILLIS) {
                forgetChurn(destination);
            }
        }
        BitSet delayed = new BitSet();
        long nextMillis = Long.MAX_VALUE;
        for (int round = 0; ; round++) {
            if (nextHops.refresh()) {
                undecided.or(taken);
            }
            if (!hasWork() || round == MAX_ROUNDS) {
                break;
            }
            List<Prefix> own = List.copyOf(toOriginate);
            toOriginate.clear();
            own.forEach(this::originate);
            for (int number = undecided.nextSetBit(0); number >= 0; number = undecided.nextSetBit(number + 1)) {
                undecided.clear(number);
                Destination destination = requireNonNull(byNumber.get(number));
                Churn churn = destination.churn;
                if (churn != null && churn.delays(process.now, process.host.random())) {
                    delayed.set(number);
                    nextMillis = Math.min(nextMillis, churn.dueMillis);
                } else {
                    decide(destination);
                }
            }
        }
        nextMillis = hasWork() ? process.now + 1 : nextMillis;
        undecided.or(delayed);
        return churning.isEmpty() ? nextMillis : Math.min(nextMillis, process.now + Churn.FORGET_MILLIS);
    }

    void withdrawAll(RouteChange.Cause cause) {
        sorted().forEach(destination -> install(destination, null, cause));
    }

    /** The accepted paths whose next hops are resolved. */
    List<Decision.Candidate> candidates(Destination destination) {
        List<Decision.Candidate> candidates = new ArrayList<>(destination.paths.size());
        for (BgpPath path : destination.paths) {
            if (path.from() == null) {
                candidates.add(new Decision.Candidate(path, 0));
            } else if (path.rejection() == null) {
                NextHopResolver.Resolution way = nextHops.of(path.attributes().nextHop());
                if (way.serves(destination.prefix())) {
                    candidates.add(new Decision.Candidate(path, way.cost()));
                }
            }
        }
        return candidates;
    }

    private void forgetChurn(Destination destination) {
        churning.remove(destination);
        destination.churn = null;
        destination.changes = 0;
        forgetIfUnused(destination);
    }

    private void originate(Prefix prefix) {
        Origination origination = new Origination(process);
        BgpPath plain = origination.networkOrRedistributed(prefix);
        BgpOptions.Aggregate aggregate = process.options.aggregate(prefix);
        BgpPath own = plain != null || aggregate == null ? plain : origination.aggregate(aggregate);
        Destination destination = own == null ? byPrefix.get(prefix) : destination(prefix);
        if (destination != null) {
            destination.aggregated = plain == null && own != null;
            destination.put(Ipv4Address.UNSPECIFIED, own);
            undecided.set(destination.number);
        }
    }

    private void decide(Destination destination) {
        List<Decision.Candidate> candidates = candidates(destination);
        List<Decision.Candidate> chosen =
                candidates.size() < 2 ? candidates : Decision.choose(process.options, candidates, (_, _, _) -> {});
        BgpPath old = destination.best;
        BgpPath best = chosen.isEmpty() ? null : chosen.getFirst().path();
        destination.best = best;
        Route route = best == null ? null : route(destination, best, chosen);
        install(
                destination,
                route,
                route == null
                        ? RouteChange.Cause.WITHDRAWN
                        : destination.installed == null ? RouteChange.Cause.ADVERTISED : RouteChange.Cause.REVISED);
        boolean same = (best == null || old == null)
                ? (best == null && old == null)
                : (best.attributes().equals(old.attributes()) && best.peer().equals(old.peer()));
        if (!same) {
            bestChanged(destination);
        }
        forgetIfUnused(destination);
    }

    private void bestChanged(Destination destination) {
        process.revision++;
        nextHops.bestPathChanged(destination.prefix());
        for (BgpOptions.Aggregate aggregate : process.options.aggregates()) {
            if (aggregate.holds(destination.prefix())) {
                toOriginate.add(aggregate.prefix());
            }
        }
        for (UpdateSender sender : senders) {
            if (sender != null) {
                sender.pending.set(destination.number);
            }
        }
        if (destination.churn == null && ++destination.changes > Churn.UNWATCHED_CHANGES) {
            destination.churn = new Churn();
            churning.add(destination);
        }
        if (destination.churn != null) {
            destination.churn.chose(destination.best, process.now);
        }
    }

    /** Of our own routes, only an aggregate goes into the table. It discards what no longer prefix takes. */
    private @Nullable Route route(Destination destination, BgpPath best, List<Decision.Candidate> chosen) {
        Prefix prefix = destination.prefix();
        if (best.from() == null) {
            return destination.aggregated
                    ? new Route(prefix, 0, Ipv4Address.UNSPECIFIED, Route.DISCARD, Bgp.INTERNAL)
                            .withAsPath(best.attributes().asPath())
                    : null;
        }
        List<Route.Path> paths = chosen.size() == 1
                ? nextHops.of(best.attributes().nextHop()).paths()
                : chosen.stream()
                        .flatMap(each -> nextHops.of(each.path().attributes().nextHop()).paths().stream())
                        .toList();
        RouteType type = best.isExternal() ? Bgp.EXTERNAL : Bgp.INTERNAL;
        return (paths.size() == 1
                        ? new Route(
                                prefix,
                                0,
                                paths.getFirst().nextHop(),
                                paths.getFirst().port(),
                                type)
                        : Route.over(paths, prefix, 0, type))
                .withAsPath(best.attributes().asPath());
    }

    /** The new route comes before the old one goes, so that the table never shows a gap. */
    private void install(Destination destination, @Nullable Route route, RouteChange.Cause cause) {
        RouteType old = destination.installed;
        destination.installed = route == null ? null : route.type();
        if (route != null) {
            process.host.table().offer(route, cause);
        }
        if (old != null && (route == null || !route.type().is(old))) {
            process.host
                    .table()
                    .withdraw(destination.prefix(), old, route == null ? cause : RouteChange.Cause.WITHDRAWN);
        }
    }
}
