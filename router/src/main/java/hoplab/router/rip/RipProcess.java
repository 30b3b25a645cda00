package hoplab.router.rip;

import static java.util.Objects.requireNonNull;

import hoplab.router.ip.DropCounter;
import hoplab.router.ip.DropSink;
import hoplab.router.ip.IpStack;
import hoplab.router.ip.Port;
import hoplab.router.net.MappedList;
import hoplab.router.net.Prefix;
import hoplab.router.table.RouteChange.Cause;
import hoplab.router.table.RoutingTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** RIP on one router. */
public final class RipProcess {
    /**
     * What the router signs with.
     *
     * @param secrets the texts of the keys, by their numbers
     * @param startMillis when it started, from which the keys' lifetimes count
     * @param unixOffsetMillis what turns its clock into Unix time
     */
    public record Identity(Map<Integer, String> secrets, long startMillis, long unixOffsetMillis) {}

    private final RipParts parts;
    private final RipDatabase database;
    private final RouteLifetimes lifetimes;
    private final RouteSelection selection;
    private final RipOutput output;
    private final RipInput input;
    private final UpdateScheduler scheduler;
    private final long startMillis;

    /** Those that RIP runs on, or has run on. */
    private final List<RipInterface> active = new ArrayList<>();

    private boolean listening;
    private long seenRevision;
    private long changedMillis;

    /** RIP starts off on all of the stack's ports. */
    public RipProcess(
            int infinity,
            IpStack stack,
            RoutingTable table,
            DropSink drops,
            RandomGenerator random,
            Identity identity,
            RipObserver observer) {
        this(
                infinity,
                stack,
                table,
                random,
                identity,
                cause -> drops.dropped(requireNonNull(cause.released())),
                observer);
    }

    RipProcess(
            int infinity,
            IpStack stack,
            RoutingTable table,
            RandomGenerator random,
            Identity identity,
            DropCounter drops,
            RipObserver observer) {
        List<RipInterface> links =
                new ArrayList<>(stack.ports().stream().map(RipInterface::new).toList());
        database = new RipDatabase(table, infinity);
        parts = new RipParts(links, database, stack, new Authenticator(identity, observer), drops, observer);
        lifetimes = new RouteLifetimes(database, links);
        selection = new RouteSelection(database, lifetimes, links, drops);
        output = new RipOutput(parts);
        input = new RipInput(parts, selection, output);
        scheduler = new UpdateScheduler(active, database, output, random);
        startMillis = identity.startMillis();
        changedMillis = startMillis;
    }

    /** Sets how RIP runs on a port, or turns it off, and applies that at once to the routes learned there. */
    public void configure(Port port, int cost, @Nullable RipSettings settings, long nowMillis) {
        if (port.index() == parts.links().size()) {
            parts.links().add(new RipInterface(port));
        }
        RipInterface link = parts.links().get(port.index());
        if (settings == null) {
            if (link.enabled) {
                stop(link, Cause.RECONFIGURED, nowMillis);
            }
            link.enabled = false;
            return;
        }
        if (link.enabled && link.cost == cost && link.settings.equals(settings)) {
            return;
        }
        if (!listening) {
            listening = true;
            parts.stack()
                    .listen(
                            RipPacket.UDP_PORT,
                            RipPacket.MULTICAST_GROUP,
                            (on, datagram, atMillis) ->
                                    input.receive(parts.links().get(on.index()), datagram, atMillis));
        }
        if (!port.isLoopback() && !active.contains(link)) {
            active.add(link);
        }
        RipSettings old = link.settings;
        int priceChange = cost + settings.in().offset() - link.cost - old.in().offset();
        boolean wasEnabled = link.enabled;
        link.enabled = true;
        link.cost = cost;
        link.settings = settings;
        if (port.isUp()) {
            if (wasEnabled && !old.out().equals(settings.out())) {
                output.withdrawFiltered(link, old, nowMillis);
            }
            lifetimes.retime(link, old);
            // What a route map made of an offer cannot be undone, so those routes are learned again.
            boolean remapped = !old.in().maps().equals(settings.in().maps());
            lifetimes.loseAll(
                    port.index(),
                    route -> remapped
                            || !settings.in()
                                    .permits(
                                            route.prefix().network(),
                                            route.prefix().length()),
                    Cause.RECONFIGURED,
                    nowMillis);
            if (priceChange != 0) {
                selection.reprice(port.index(), priceChange, nowMillis);
            }
            scheduler.interfaceDown(link);
            scheduler.interfaceUp(link, nowMillis);
        }
    }

    public void useEcmp(boolean wanted) {
        selection.useEcmp(wanted);
    }

    /** Says what the router itself now advertises for the prefix; null for nothing. */
    public void originate(Prefix prefix, @Nullable OwnRoute own, Cause cause, long nowMillis) {
        selection.originate(prefix, own, cause, nowMillis);
    }

    /** Says whether the router's own route to the prefix gives way to any that is learned. */
    void setFloating(Prefix prefix, boolean floating) {
        selection.setFloating(prefix, floating);
    }

    public void linkChanged(Port port, long nowMillis) {
        RipInterface link = parts.links().get(port.index());
        if (port.isUp()) {
            scheduler.interfaceUp(link, nowMillis);
        } else {
            stop(link, Cause.INTERFACE_DOWN, nowMillis);
        }
    }

    /** Forgets the learned routes, and asks the neighbours again. */
    public void clearRoutes(long nowMillis) {
        lifetimes.clear();
        active.stream().filter(RipInterface::speaks).forEach(link -> output.sendRequest(link, nowMillis));
    }

    public void clearCounters() {
        input.requests = 0;
        input.responses = 0;
        output.requests = 0;
        output.responses = 0;
    }

    public void advance(long nowMillis) {
        lifetimes.advance(nowMillis);
        scheduler.advance(nowMillis);
        if (seenRevision != database.revision()) {
            seenRevision = database.revision();
            changedMillis = nowMillis;
        }
    }

    public long nextWakeMillis() {
        return Math.min(lifetimes.nextWakeMillis(), scheduler.nextWakeMillis());
    }

    /** Grows with every change of a route. */
    public long revision() {
        return database.revision();
    }

    /** Its routes are read from the database when they are asked for. */
    public RipState liveState(long nowMillis) {
        return new RipState(
                database.infinity(),
                scheduler.hasPendingUpdate(),
                new MappedList<>(
                        database.all(),
                        route -> RipState.Entry.of(route, lifetimes.holdDown(route, nowMillis), nowMillis)),
                new RipState.Messages(input.requests, input.responses, output.requests, output.responses),
                selection.usesEcmp(),
                nowMillis - startMillis,
                nowMillis - changedMillis,
                RipState.Neighbour.of(active, nowMillis));
    }

    private void stop(RipInterface link, Cause cause, long nowMillis) {
        lifetimes.loseAll(link.port.index(), _ -> true, cause, nowMillis);
        scheduler.interfaceDown(link);
        link.neighbours.clear();
    }
}
