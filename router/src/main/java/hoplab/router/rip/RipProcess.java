package hoplab.router.rip;

import static java.util.Objects.requireNonNull;

import hoplab.router.ip.Datagram;
import hoplab.router.ip.DropReason;
import hoplab.router.ip.DropSink;
import hoplab.router.ip.IpStack;
import hoplab.router.ip.Port;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.MappedList;
import hoplab.router.table.RoutingTable;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** RIP on one router. */
public final class RipProcess {
    private final IpStack stack;
    private final DropSink drops;
    private final @Nullable RipInterface[] linkByPort;
    private final List<RipInterface> links = new ArrayList<>();
    private final RipDatabase database;
    private final RipOutput output;
    private final RipInput input;
    private final UpdateScheduler scheduler;

    public RipProcess(
            int portCount, int infinity, IpStack stack, RoutingTable table, DropSink drops, RandomGenerator random) {
        this.stack = stack;
        this.drops = drops;
        this.linkByPort = new RipInterface[portCount];
        this.database = new RipDatabase(table, port -> requireNonNull(linkByPort[port]).settings, infinity);
        this.output = new RipOutput(database, stack);
        this.input = new RipInput(database, output, stack, drops);
        this.scheduler = new UpdateScheduler(links, database, output, random);
    }

    /** Runs RIP on a port that has not come up yet. */
    public void enable(Port port, int cost, RipSettings settings) {
        if (links.isEmpty()) {
            stack.listen(RipPacket.UDP_PORT, RipPacket.MULTICAST_GROUP, this::receive);
        }
        RipInterface link = new RipInterface(port, cost, settings);
        linkByPort[port.index()] = link;
        links.add(link);
    }

    public void linkChanged(Port port, long nowMillis) {
        RipInterface link = linkByPort[port.index()];
        if (link == null) {
            return;
        }
        if (port.isUp()) {
            database.interfaceUp(link);
            scheduler.interfaceUp(link, nowMillis);
        } else {
            database.interfaceDown(link, nowMillis);
            scheduler.interfaceDown(link);
        }
    }

    public void advance(long nowMillis) {
        database.advance(nowMillis);
        scheduler.advance(nowMillis);
    }

    public long nextWakeMillis() {
        return Math.min(database.nextWakeMillis(), scheduler.nextWakeMillis());
    }

    /** Grows with every change of a route. */
    public long revision() {
        return database.revision();
    }

    /** Its routes are read from the database when they are asked for. */
    public RipState liveState(long nowMillis) {
        List<RipState.Entry> entries = new MappedList<>(
                database.all(),
                route -> new RipState.Entry(
                        route.prefix(),
                        route.metric,
                        route.port,
                        route.isConnected() ? null : new Ipv4Address(route.learnedFrom),
                        route.isConnected() ? null : new Ipv4Address(route.nextHop),
                        route.tag,
                        route.deadlineMillis == RipInterface.NEVER
                                ? RipState.Entry.NO_TIMER
                                : Math.max(0, route.deadlineMillis - nowMillis)));
        RipState.Messages messages =
                new RipState.Messages(input.requests(), input.responses(), output.requests(), output.responses());
        return new RipState(database.infinity(), scheduler.hasPendingUpdate(), entries, messages);
    }

    private void receive(Port port, Datagram datagram, long nowMillis) {
        RipInterface link = linkByPort[port.index()];
        if (link == null) {
            drops.dropped(DropReason.RIP_OFF);
        } else {
            input.receive(link, datagram, nowMillis);
        }
    }
}
