package hoplab.router.ospf;

import hoplab.router.ip.Peer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Another router on one of the interfaces (10). */
final class Neighbour {
    final OspfInterface link;
    final int id;

    /** The LSAs that were flooded to it, and that it has not acknowledged. */
    final LsaTable unacknowledged = new LsaTable();

    /** The headers of the LSAs that are wanted from it. */
    final LsaTable requests = new LsaTable();

    /** The same in the order in which they are asked for. It also holds some that are no longer wanted. */
    final Deque<Lsa> requestOrder = new ArrayDeque<>(0);

    /** The database summary list: what is yet to be described to it. */
    final Deque<Lsa> undescribed = new ArrayDeque<>(0);

    /** With its MAC, so that no answer waits for ARP. */
    Peer peer;

    NeighbourState state = NeighbourState.DOWN;
    int priority;

    /** The addresses that its Hellos give. */
    int dr;

    int bdr;

    int cryptoSequence;
    long heardMillis;

    /** Whether this router is the master of the exchange. */
    boolean leads;

    int sequence;
    OspfPacket.@Nullable Description lastReceived;
    OspfPacket.@Nullable Description lastSent;

    /** The MTU of a description that was refused, or 0. */
    int refusedMtu;

    /** What the last request has asked for. */
    List<Lsa> asked = List.of();

    long describeMillis = Long.MAX_VALUE;
    long requestMillis = Long.MAX_VALUE;
    long retransmitMillis = Long.MAX_VALUE;

    Neighbour(OspfInterface link, int id, Peer peer, int sequence) {
        this.link = link;
        this.id = id;
        this.peer = peer;
        this.sequence = sequence;
    }

    int address() {
        return peer.address();
    }

    boolean isFull() {
        return state == NeighbourState.FULL;
    }

    boolean isExchanging() {
        return state == NeighbourState.EXCHANGE || state == NeighbourState.LOADING;
    }

    long deadMillis() {
        return heardMillis + link.deadMillis();
    }

    void awaitAcknowledgment(Lsa lsa, long nowMillis) {
        if (unacknowledged.isEmpty()) {
            retransmitMillis = nowMillis + link.retransmitMillis();
        }
        unacknowledged.put(lsa);
    }

    void clearLists() {
        unacknowledged.clear();
        requests.clear();
        requestOrder.clear();
        undescribed.clear();
        asked = List.of();
        lastReceived = null;
        lastSent = null;
        refusedMtu = 0;
        describeMillis = Long.MAX_VALUE;
        requestMillis = Long.MAX_VALUE;
    }

    long nextWakeMillis() {
        return Math.min(
                Math.min(deadMillis(), unacknowledged.isEmpty() ? Long.MAX_VALUE : retransmitMillis),
                Math.min(describeMillis, requestMillis));
    }
}
