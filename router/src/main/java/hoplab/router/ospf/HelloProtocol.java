package hoplab.router.ospf;

import hoplab.router.ip.Peer;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.MappedList;
import hoplab.router.net.Prefix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Brings interfaces up and down, and finds and loses neighbours (9.3, 9.5, 10.5). */
record HelloProtocol(OspfProcess process) {
    void up(OspfInterface link) {
        if (link.config.loopback() || link.settings.passive()) {
            link.state = link.config.loopback() ? InterfaceState.LOOPBACK : InterfaceState.PASSIVE;
        } else {
            link.state = !link.isBroadcast()
                    ? InterfaceState.POINT_TO_POINT
                    : link.settings.priority() == 0 ? InterfaceState.DR_OTHER : InterfaceState.WAITING;
            link.upMillis = process.now;
            link.helloDueMillis = process.now;
        }
        process.interfaceChanged(link);
    }

    /** A last Hello that lists nobody spares the neighbours their dead interval, where the link can still carry it. */
    void down(OspfInterface link, String reason, boolean saysGoodbye) {
        boolean hadNeighbours = !link.neighbours.isEmpty();
        List.copyOf(link.neighbours).forEach(neighbour -> kill(neighbour, reason));
        link.dr = 0;
        link.bdr = 0;
        if (saysGoodbye && hadNeighbours) {
            send(link);
        }
        link.state = InterfaceState.DOWN;
        link.rejected.clear();
        link.toFlood.clear();
        link.toAcknowledge.clear();
        link.helloDueMillis = Long.MAX_VALUE;
        link.floodMillis = Long.MAX_VALUE;
        link.acknowledgeMillis = Long.MAX_VALUE;
        link.electionDue = false;
        process.interfaceChanged(link);
    }

    /** Returns why the Hello was dropped, if it was. */
    @Nullable
    OspfDrop receive(OspfInterface link, Peer source, int routerId, int cryptoSequence, OspfPacket.Hello hello) {
        OspfDrop mismatch = mismatch(link, hello);
        if (mismatch != null) {
            return mismatch;
        }
        for (Neighbour old : List.copyOf(link.neighbours)) {
            if (old.address() == source.address() && old.id != routerId) {
                kill(old, "it has a new router id");
            }
        }
        Neighbour from = link.neighbour(source.address(), routerId);
        if (from == null) {
            if (link.neighbours.size() >= OspfState.MAX_NEIGHBOURS) {
                return OspfDrop.NEIGHBOURS_FULL;
            }
            from = new Neighbour(link, routerId, source, process.host.random().nextInt());
            from.cryptoSequence = cryptoSequence;
            link.neighbours.add(from);
            process.exchange.enter(from, NeighbourState.INIT, "");
        }
        link.rejected.remove(source.address());
        if (from.address() != source.address()) {
            process.interfaceChanged(link);
        }
        from.peer = source;
        from.heardMillis = process.now;
        boolean changed = from.priority != hello.priority()
                || (from.dr == from.address()) != (hello.dr() == from.address())
                || (from.bdr == from.address()) != (hello.bdr() == from.address());
        from.priority = hello.priority();
        from.dr = hello.dr();
        from.bdr = hello.bdr();
        if (!hello.neighbours().contains(process.routerId)) {
            process.exchange.enter(from, NeighbourState.INIT, "its Hello no longer lists this router");
            link.helloSoon(process.now);
            return null;
        }
        twoWay(from);
        boolean backupSeen = hello.bdr() == from.address() || (hello.dr() == from.address() && hello.bdr() == 0);
        link.electionDue |= link.isBroadcast() && (link.state == InterfaceState.WAITING ? backupSeen : changed);
        return null;
    }

    /** The event 2-WayReceived. */
    void twoWay(Neighbour neighbour) {
        if (neighbour.state == NeighbourState.INIT) {
            neighbour.link.helloSoon(process.now);
            process.exchange.enter(neighbour, NeighbourState.TWO_WAY, "");
            process.exchange.reconsider(neighbour);
        }
    }

    /** Remembers who is dropped and why. The first time, it is answered, so that it sees the mismatch too. */
    void reject(OspfInterface link, int address, int routerId, OspfDrop cause) {
        OspfInterface.Rejected old = link.rejected.get(address);
        if (old == null && link.rejected.size() >= OspfState.MAX_NEIGHBOURS) {
            return;
        }
        link.rejected.put(address, new OspfInterface.Rejected(routerId, cause, process.now));
        if (old == null || old.cause() != cause) {
            link.helloSoon(process.now);
            process.announce(
                    "rejected",
                    "Hellos from " + new Ipv4Address(address) + " on " + link.name() + " are dropped: "
                            + cause.label());
        }
    }

    void advance(OspfInterface link) {
        for (int at = link.neighbours.size() - 1; at >= 0; at--) {
            if (process.now >= link.neighbours.get(at).deadMillis()) {
                kill(link.neighbours.get(at), "no Hello for " + link.settings.dead() + " s");
            }
        }
        if (link.electionDue || (link.state == InterfaceState.WAITING && hasWaited(link))) {
            Election.hold(process, link);
        }
        sendIfDue(link);
    }

    void sendIfDue(OspfInterface link) {
        if (process.now >= link.helloDueMillis) {
            link.rejected.values().removeIf(each -> process.now - each.heardMillis() >= link.deadMillis());
            send(link);
        }
    }

    private boolean hasWaited(OspfInterface link) {
        if (process.now >= link.upMillis + link.deadMillis()) {
            return true;
        }
        int heard = link.rejected.size();
        for (Neighbour each : link.neighbours) {
            heard += each.state.isAtLeast(NeighbourState.TWO_WAY) ? 1 : 0;
        }
        return link.isImmediate()
                && heard
                        >= process.host
                                .boot()
                                .peers()
                                .on(Ospf.TYPE.name(), link.name())
                                .orElse(Integer.MAX_VALUE);
    }

    private void kill(Neighbour neighbour, String reason) {
        process.exchange.enter(neighbour, NeighbourState.DOWN, reason);
        neighbour.link.neighbours.remove(neighbour);
    }

    private void send(OspfInterface link) {
        link.helloDueMillis = process.now + link.settings.hello() * 1_000L;
        process.output.send(
                link,
                null,
                new OspfPacket.Hello(
                        link.virtual == null ? Prefix.mask(link.config.address().length()) : 0,
                        link.settings.hello(),
                        link.area.helloOptions(),
                        link.settings.priority(),
                        link.settings.dead(),
                        link.dr,
                        link.bdr,
                        new MappedList<>(link.neighbours, each -> each.id)));
    }

    private static @Nullable OspfDrop mismatch(OspfInterface link, OspfPacket.Hello hello) {
        if (link.isBroadcast()
                && hello.mask() != Prefix.mask(link.config.address().length())) {
            return OspfDrop.MASK;
        }
        if (hello.interval() != link.settings.hello()) {
            return OspfDrop.HELLO_INTERVAL;
        }
        if (hello.dead() != link.settings.dead()) {
            return OspfDrop.DEAD_INTERVAL;
        }
        return (hello.options() & (OspfPacket.EXTERNAL_OPTION | OspfPacket.NSSA_OPTION)) == link.area.helloOptions()
                ? null
                : OspfDrop.AREA_TYPE;
    }
}
