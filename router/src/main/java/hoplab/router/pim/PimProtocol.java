package hoplab.router.pim;

import hoplab.router.ProtocolValues;
import hoplab.router.ip.Datagram;
import hoplab.router.ip.GroupOutput;
import hoplab.router.ip.Port;
import hoplab.router.protocol.Protocol;
import hoplab.router.protocol.ProtocolHost;
import org.jspecify.annotations.Nullable;

/** Joins PIM to its router. There is a process only while an interface runs PIM or IGMP, so other routers pay nothing. */
final class PimProtocol implements Protocol {
    private final ProtocolHost host;
    private @Nullable PimProcess process;
    private @Nullable GroupOutput output;
    private long earlierRevisions;

    PimProtocol(ProtocolHost host) {
        this.host = host;
    }

    @Override
    public void configure(long nowMillis) {
        if (!Pim.TYPE.runsIn(host.config())) {
            stop(nowMillis);
            return;
        }
        if (output == null) {
            output = host.stack()
                    .listenToGroups((port, packet, now) ->
                            process != null && process.at(now).input.receiveForGroup(port, packet));
            host.stack().listenRaw(Pim.IP_PROTOCOL, this::receive);
            host.table().subscribe(_ -> {
                if (process != null) {
                    process.at(host.nowMillis()).routesChanged();
                }
            });
        }
        if (process == null) {
            process = new PimProcess(host, output);
        }
        process.at(nowMillis).configure();
    }

    @Override
    public void linkChanged(Port port, long nowMillis) {
        if (process != null) {
            process.at(nowMillis).configure();
        }
    }

    @Override
    public void advance(long nowMillis) {
        if (process != null) {
            process.timers.advance(nowMillis);
        }
    }

    @Override
    public long nextWakeMillis() {
        return process == null ? Long.MAX_VALUE : process.timers.nextWakeMillis();
    }

    @Override
    public long revision() {
        return earlierRevisions + (process == null ? 0 : process.revision());
    }

    @Override
    public ProtocolValues addState(ProtocolValues snapshot, long nowMillis) {
        ProtocolValues values =
                snapshot.with(Pim.OPTIONS, host.config().protocols().find(Pim.OPTIONS));
        return process == null
                ? values
                : values.with(Pim.STATE, process.at(nowMillis).state());
    }

    @Override
    public void clearRoutes(long nowMillis) {
        stop(nowMillis);
        configure(nowMillis);
    }

    @Override
    public void clearCounters() {
        if (process != null) {
            process.flows.clear();
            process.output.messages.clear();
        }
    }

    private void stop(long nowMillis) {
        if (process != null) {
            process.at(nowMillis).links().forEach(PimInterface::close);
            earlierRevisions += process.revision() + 1;
            process = null;
        }
    }

    private void receive(Port port, Datagram datagram, long nowMillis) {
        if (process == null) {
            host.drops().dropped(PimDrop.OFF);
        } else {
            process.at(nowMillis).input.receive(port, datagram);
        }
    }
}
