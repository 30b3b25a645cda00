package hoplab.router.ospf;

import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.ip.Datagram;
import hoplab.router.ip.Port;
import hoplab.router.protocol.Protocol;
import hoplab.router.protocol.ProtocolHost;
import hoplab.router.table.RouteChange;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Joins OSPF to its router. There is a process only while an interface runs OSPF, so other routers pay nothing. */
final class OspfProtocol implements Protocol {
    private final ProtocolHost host;
    private @Nullable OspfProcess process;
    private boolean listening;
    private long earlierRevisions;

    OspfProtocol(ProtocolHost host) {
        this.host = host;
    }

    @Override
    public void configure(long nowMillis) {
        RouterConfig config = host.config();
        if (!Ospf.TYPE.runsIn(config) || Ospf.interfaces(config).isEmpty()) {
            stop(RouteChange.Cause.RECONFIGURED, nowMillis);
            return;
        }
        int routerId = Ospf.routerId(config).bits();
        if (process != null && process.routerId != routerId) {
            stop(RouteChange.Cause.RECONFIGURED, nowMillis);
        }
        if (!listening) {
            listening = true;
            host.stack().listenRaw(Ospf.IP_PROTOCOL, this::receive);
            host.table().subscribe(this::routeChanged);
        }
        if (process == null) {
            process = new OspfProcess(host, routerId, nowMillis);
        }
        process.now = nowMillis;
        new Reconfiguration(process).apply(config);
    }

    @Override
    public void linkChanged(Port port, long nowMillis) {
        OspfInterface link = process == null ? null : process.interfaceOn(port);
        if (process == null || link == null) {
            return;
        }
        process.now = nowMillis;
        if (port.isUp()) {
            process.hellos.up(link);
        } else {
            process.hellos.down(link, link.name() + " went down", false);
            process.calculation.scheduleAtOnce();
        }
    }

    @Override
    public void advance(long nowMillis) {
        if (process != null) {
            process.now = nowMillis;
            process.advance();
        }
    }

    @Override
    public long nextWakeMillis() {
        return process == null ? Long.MAX_VALUE : process.nextWakeMillis();
    }

    @Override
    public long revision() {
        return earlierRevisions + (process == null ? 0 : process.revision);
    }

    @Override
    public ProtocolValues addState(ProtocolValues snapshot, long nowMillis) {
        ProtocolValues values = Ospf.copyOptions(host.config().protocols(), snapshot);
        return process == null ? values : values.with(Ospf.STATE, new OspfSnapshots(process, nowMillis).state());
    }

    @Override
    public void clearRoutes(long nowMillis) {
        stop(RouteChange.Cause.CLEARED, nowMillis);
        configure(nowMillis);
    }

    @Override
    public void clearCounters() {
        if (process != null) {
            Arrays.fill(process.packetsIn, 0);
            Arrays.fill(process.packetsOut, 0);
            process.retransmissions = 0;
        }
    }

    private void stop(RouteChange.Cause cause, long nowMillis) {
        OspfProcess old = process;
        if (old != null) {
            old.now = nowMillis;
            new Reconfiguration(old).stop();
            process = null;
            earlierRevisions += old.revision + 1;
            old.calculation.withdrawAll(cause);
        }
    }

    private void receive(Port port, Datagram datagram, long nowMillis) {
        OspfDrop fault = OspfDrop.OFF;
        if (process != null) {
            process.now = nowMillis;
            fault = new PacketInput(process).receive(port, datagram);
        }
        if (fault != null) {
            host.drops().dropped(fault);
        }
        host.observer()
                .message(
                        Ospf.TYPE.name(), port.index(), false, datagram.source().address(), datagram.payload(), fault);
    }

    private void routeChanged(RouteChange change) {
        if (process != null && process.options.redistributes()) {
            process.externalsChanged();
        }
    }
}
