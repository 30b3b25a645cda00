package hoplab.router.pim;

import hoplab.router.igmp.IgmpCodec;
import hoplab.router.igmp.IgmpMessage;
import hoplab.router.ip.DropReason;
import hoplab.router.ip.Frame;
import hoplab.router.ip.GroupOutput;
import hoplab.router.ip.Peer;
import hoplab.router.ip.Port;
import hoplab.router.net.Labelled;
import hoplab.router.table.Route;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sends PIM and IGMP messages and copies of packets, and counts them. */
final class PimOutput {
    /** The counts of messages, by their names in {@link PimState#messages}. */
    final Map<String, Long> messages = new HashMap<>();

    private final PimProcess process;
    private final GroupOutput groups;

    PimOutput(PimProcess process, GroupOutput groups) {
        this.process = process;
        this.groups = groups;
    }

    void toAll(PimInterface link, PimMessage message) {
        onLink(link.port, Peer.group(PimMessage.ALL_PIM_ROUTERS, 0), message);
    }

    void toNeighbour(PimNeighbour neighbour, PimMessage message) {
        onLink(neighbour.link.port, neighbour.peer, message);
    }

    /** A Join/Prune for one group. It goes to all routers of the link, so that they can override a Prune. */
    void joinPrune(
            PimInterface link, int upstream, int group, List<PimMessage.Source> joins, List<PimMessage.Source> prunes) {
        toAll(
                link,
                new PimMessage.JoinPrune(
                        PimMessage.Kind.JOIN_PRUNE,
                        upstream,
                        process.options().holdSeconds(),
                        List.of(new PimMessage.GroupSet(group, joins, prunes))));
    }

    void join(PimNeighbour upstream, int group, PimMessage.Source source) {
        joinPrune(upstream.link, upstream.address, group, List.of(source), List.of());
    }

    void prune(PimNeighbour upstream, int group, PimMessage.Source source) {
        joinPrune(upstream.link, upstream.address, group, List.of(), List.of(source));
    }

    /** 4.5.1: a Prune to itself gives the other routers a last chance, in case their Join was lost. */
    void echoPrune(PimInterface link, int group, PimMessage.Source source) {
        joinPrune(link, link.port.address(), group, List.of(), List.of(source));
    }

    /** Sends a Register or a Register-Stop by the unicast routes. */
    void routed(int source, int destination, PimMessage message) {
        Route route = process.host.table().longestMatch(destination);
        if (route == null || route.discards()) {
            process.host.drops().dropped(DropReason.NO_ROUTE);
            return;
        }
        ByteBuffer bytes = PimWriter.write(message);
        sent(route.port(), destination, bytes, name(message));
        groups.sendRouted(source, destination, Pim.IP_PROTOCOL, bytes, process.timers.now());
    }

    void igmp(Port port, IgmpMessage message) {
        ByteBuffer bytes = IgmpCodec.write(message);
        sent(port.index(), message.destination(), bytes, name(message));
        groups.sendIgmp(port, message.destination(), bytes);
    }

    /** Sends one copy on each of the links, which must not be empty. It changes the packet. */
    void forward(Frame packet, List<PimInterface> links, FlowCounters.Flow flow) {
        if (!groups.lowerTtl(packet)) {
            flow.note(DropReason.TTL_EXPIRED);
            return;
        }
        for (int i = 0; i < links.size(); i++) {
            if (groups.sendCopy(packet, links.get(i).port, i == links.size() - 1)) {
                flow.sent(links.get(i));
            } else {
                flow.note(DropReason.TOO_BIG);
            }
        }
    }

    void countReceived(String name) {
        messages.merge(name + " in", 1L, Long::sum);
    }

    static String name(PimMessage message) {
        return "pim "
                + switch (message) {
                    case PimMessage.Hello _ -> "hellos";
                    case PimMessage.Register _ -> "registers";
                    case PimMessage.RegisterStop _ -> "register-stops";
                    case PimMessage.JoinPrune each -> Labelled.word(each.kind()) + "s";
                    case PimMessage.Assert _ -> "asserts";
                    case PimMessage.StateRefresh _ -> "state-refreshes";
                    case PimMessage.Other _ -> "others";
                };
    }

    static String name(IgmpMessage message) {
        return "igmp "
                + switch (message) {
                    case IgmpMessage.Query _ -> "queries";
                    case IgmpMessage.Report _, IgmpMessage.OlderReport _ -> "reports";
                    case IgmpMessage.Leave _ -> "leaves";
                };
    }

    private void onLink(Port port, Peer to, PimMessage message) {
        if (port.isUp()) {
            ByteBuffer bytes = PimWriter.write(message);
            sent(port.index(), to.address(), bytes, name(message));
            process.host.stack().sendRaw(port, to, to.address(), Pim.IP_PROTOCOL, 1, bytes, process.timers.now());
        }
    }

    private void sent(int port, int destination, ByteBuffer bytes, String name) {
        messages.merge(name + " out", 1L, Long::sum);
        process.host.observer().message(Pim.TYPE.name(), port, true, destination, bytes, null);
    }
}
