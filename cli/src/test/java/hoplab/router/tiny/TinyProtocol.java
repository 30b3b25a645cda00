package hoplab.router.tiny;

import hoplab.router.ProtocolValues;
import hoplab.router.ip.Datagram;
import hoplab.router.ip.DropCause;
import hoplab.router.ip.Peer;
import hoplab.router.ip.Port;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Labelled;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.Protocol;
import hoplab.router.protocol.ProtocolHost;
import hoplab.router.table.Route;
import hoplab.router.table.RouteChange.Cause;
import hoplab.router.table.RouteType;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

final class TinyProtocol implements Protocol {
    private static final int GROUP = Ipv4Address.parse("224.0.0.200").bits();
    private static final long PERIOD_MILLIS = 1_000;

    private enum Drop implements DropCause {
        OFF;

        @Override
        public String label() {
            return "tiny-" + Labelled.word(this);
        }
    }

    private final ProtocolHost host;
    private final Set<Prefix> announced = new TreeSet<>();
    private final Map<Ipv4Address, Tiny.Heard> heard = new TreeMap<>();
    private Set<Prefix> offered = Set.of();
    private long nextMillis = Long.MAX_VALUE;
    private long revision;

    TinyProtocol(ProtocolHost host) {
        this.host = host;
        host.stack().listen(Tiny.PORT, this::receive);
        host.stack().ports().forEach(port -> port.join(GROUP));
        host.table().subscribe(change -> {
            boolean connected = change.after() != null && change.after().type().is(RouteType.CONNECTED);
            revision += (connected ? announced.add(change.prefix()) : announced.remove(change.prefix())) ? 1 : 0;
        });
    }

    @Override
    public void configure(long nowMillis) {
        nextMillis = Tiny.TYPE.runsIn(host.config()) ? nowMillis + PERIOD_MILLIS : Long.MAX_VALUE;
        heard.values().removeIf(each -> !runsOn(each.port()));
        offerRoutes(Cause.RECONFIGURED);
    }

    @Override
    public void linkChanged(Port port, long nowMillis) {
        heard.values().removeIf(each -> each.port() == port.index());
        offerRoutes(Cause.INTERFACE_DOWN);
    }

    @Override
    public void advance(long nowMillis) {
        if (nowMillis < nextMillis) {
            return;
        }
        nextMillis = nowMillis + PERIOD_MILLIS;
        ByteBuffer message = ByteBuffer.allocate(5 * announced.size());
        announced.forEach(prefix -> message.putInt(prefix.network()).put((byte) prefix.length()));
        for (Port port : host.stack().ports()) {
            if (port.isUp() && !port.isLoopback() && runsOn(port.index())) {
                host.observer().message("tiny", port.index(), true, GROUP, message, null);
                host.stack().sendOnLink(port, Tiny.PORT, Peer.group(GROUP, Tiny.PORT), message, nowMillis);
            }
        }
    }

    @Override
    public long nextWakeMillis() {
        return nextMillis;
    }

    @Override
    public long revision() {
        return revision;
    }

    @Override
    public ProtocolValues addState(ProtocolValues snapshot, long nowMillis) {
        return snapshot.with(Tiny.STATE, new Tiny.State(List.copyOf(announced), List.copyOf(heard.values())));
    }

    @Override
    public void clearRoutes(long nowMillis) {
        heard.clear();
        offerRoutes(Cause.CLEARED);
    }

    @Override
    public void clearCounters() {}

    private boolean runsOn(int port) {
        return Tiny.TYPE.runsOn(host.config().interfaces().get(port));
    }

    private void receive(Port port, Datagram datagram, long nowMillis) {
        Drop fault = runsOn(port.index()) ? null : Drop.OFF;
        host.observer().message("tiny", port.index(), false, datagram.source().address(), datagram.payload(), fault);
        if (fault != null) {
            host.drops().dropped(fault);
            return;
        }
        Ipv4Address from = new Ipv4Address(datagram.source().address());
        heard.put(from, new Tiny.Heard(port.index(), from, Tiny.read(datagram.payload())));
        offerRoutes(Cause.ADVERTISED);
    }

    private void offerRoutes(Cause cause) {
        Map<Prefix, Route> best = new TreeMap<>();
        heard.values()
                .forEach(each -> each.networks()
                        .forEach(prefix ->
                                best.putIfAbsent(prefix, new Route(prefix, 50, each.from(), each.port(), Tiny.ROUTE))));
        best.values().forEach(route -> host.table().offer(route, cause));
        offered.stream()
                .filter(prefix -> !best.containsKey(prefix))
                .forEach(prefix ->
                        host.table().withdraw(prefix, Tiny.ROUTE, cause == Cause.ADVERTISED ? Cause.WITHDRAWN : cause));
        offered = best.keySet();
    }
}
