package hoplab.router.ip;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.PrefixMap;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the MACs of one interface's neighbours (RFC 826, RFC 1122 2.3.2). Packets wait while their next hop is asked.
 * An entry that has grown stale stays in use while it is checked, so a steady flow never pauses.
 */
final class ArpCache {
    /** Hears of a packet whose next hop never answered. */
    interface FailureSink {
        void unanswered(Frame packet, long nowMillis);
    }

    private static final long RETRY_MILLIS = 1_000;
    private static final int MAX_REQUESTS = 3;
    private static final long STALE_MILLIS = 60_000;
    private static final long FORGET_MILLIS = 300_000;
    private static final int MAX_ENTRIES = 1_024;
    private static final int MAX_QUEUED_BYTES = 1 << 18;

    private final Port port;
    private final FrameSink sink;
    private final DropSink drops;
    private final FailureSink failures;
    private final PrefixMap<ArpRecord> neighbours = new PrefixMap<>();
    private final Frame outgoing = new Frame(ByteBuffer.allocate(64));
    private int queuedBytes;
    private long nextDeadlineMillis = Long.MAX_VALUE;

    ArpCache(Port port, FrameSink sink, DropSink drops, FailureSink failures) {
        this.port = port;
        this.sink = sink;
        this.drops = drops;
        this.failures = failures;
    }

    void send(Frame packet, int nextHop, long nowMillis) {
        ArpRecord neighbour = neighbours.get(nextHop, 32);
        if (neighbour != null && neighbour.isResolved()) {
            port.transmit(packet, neighbour.mac, Ethernet.TYPE_IPV4, sink);
            if (neighbour.unansweredRequests == 0 && nowMillis - neighbour.confirmedAtMillis >= STALE_MILLIS) {
                ask(neighbour, nowMillis);
            }
            return;
        }
        if (neighbour == null) {
            neighbour = add(nextHop, nowMillis);
        }
        if (neighbour == null || !makeRoom(neighbour, packet.length())) {
            drops.dropped(DropReason.ARP_FULL);
        } else {
            neighbour.queue.add(packet.copy());
            queuedBytes += packet.length();
        }
        if (neighbour != null && neighbour.unansweredRequests == 0) {
            ask(neighbour, nowMillis);
        }
    }

    void receive(Frame frame, long nowMillis) {
        if (!Arp.isValid(frame)) {
            drops.dropped(DropReason.BAD_ARP);
            return;
        }
        int sender = Arp.senderAddress(frame);
        long senderMac = Arp.senderMac(frame);
        boolean forUs = Arp.targetAddress(frame) == port.address();
        if (forUs && Arp.operation(frame) == Arp.REQUEST) {
            Arp.write(outgoing, Arp.REPLY, port, senderMac, sender);
            port.transmit(outgoing, senderMac, Ethernet.TYPE_ARP, sink);
        }
        // RFC 826: any packet updates a known sender; only one meant for us adds it.
        ArpRecord neighbour = neighbours.get(sender, 32);
        if (neighbour == null && forUs && port.isNeighbour(sender)) {
            neighbour = add(sender, nowMillis);
        }
        if (neighbour != null) {
            confirm(neighbour, senderMac, nowMillis);
        }
    }

    long nextWakeMillis() {
        return nextDeadlineMillis;
    }

    void advance(long nowMillis) {
        if (nowMillis < nextDeadlineMillis) {
            return;
        }
        nextDeadlineMillis = Long.MAX_VALUE;
        for (ArpRecord neighbour : neighbours.sorted()) {
            if (nowMillis < neighbour.deadlineMillis) {
                setDeadline(neighbour, neighbour.deadlineMillis);
            } else if (neighbour.unansweredRequests > 0 && neighbour.unansweredRequests < MAX_REQUESTS) {
                ask(neighbour, nowMillis);
            } else {
                neighbours.remove(neighbour.prefix());
                takeQueue(neighbour).forEach(packet -> failures.unanswered(packet, nowMillis));
            }
        }
    }

    void clear() {
        for (ArpRecord neighbour : neighbours.sorted()) {
            neighbours.remove(neighbour.prefix());
            takeQueue(neighbour).forEach(_ -> drops.dropped(DropReason.INTERFACE_DOWN));
        }
    }

    List<ArpEntry> entries(long nowMillis) {
        List<ArpEntry> entries = new ArrayList<>();
        for (ArpRecord neighbour : neighbours.sorted()) {
            entries.add(new ArpEntry(
                    new Ipv4Address(neighbour.address()),
                    port.index(),
                    neighbour.isResolved() ? Port.formatMac(neighbour.mac) : null,
                    nowMillis - neighbour.confirmedAtMillis,
                    neighbour.queue.size()));
        }
        return entries;
    }

    private @Nullable ArpRecord add(int address, long nowMillis) {
        if (neighbours.size() >= MAX_ENTRIES) {
            return null;
        }
        ArpRecord neighbour = new ArpRecord(address, nowMillis);
        neighbours.put(neighbour);
        return neighbour;
    }

    /** RFC 1122 2.3.2.2: the latest packet is the one to keep. */
    private boolean makeRoom(ArpRecord neighbour, int bytes) {
        while (queuedBytes + bytes > MAX_QUEUED_BYTES && !neighbour.queue.isEmpty()) {
            queuedBytes -= neighbour.queue.removeFirst().length();
            drops.dropped(DropReason.ARP_FULL);
        }
        // A flood to one dead address must not shut out the first packet for a live one.
        return queuedBytes + bytes <= 2 * MAX_QUEUED_BYTES;
    }

    private void ask(ArpRecord neighbour, long nowMillis) {
        neighbour.unansweredRequests++;
        setDeadline(neighbour, nowMillis + RETRY_MILLIS);
        Arp.write(outgoing, Arp.REQUEST, port, 0, neighbour.address());
        port.transmit(outgoing, Ethernet.BROADCAST, Ethernet.TYPE_ARP, sink);
    }

    private void confirm(ArpRecord neighbour, long mac, long nowMillis) {
        neighbour.mac = mac;
        neighbour.confirmedAtMillis = nowMillis;
        neighbour.unansweredRequests = 0;
        setDeadline(neighbour, nowMillis + FORGET_MILLIS);
        for (Frame packet : takeQueue(neighbour)) {
            port.transmit(packet, mac, Ethernet.TYPE_IPV4, sink);
        }
    }

    private List<Frame> takeQueue(ArpRecord neighbour) {
        List<Frame> packets = List.copyOf(neighbour.queue);
        neighbour.queue.clear();
        for (Frame packet : packets) {
            queuedBytes -= packet.length();
        }
        return packets;
    }

    private void setDeadline(ArpRecord neighbour, long deadlineMillis) {
        neighbour.deadlineMillis = deadlineMillis;
        nextDeadlineMillis = Math.min(nextDeadlineMillis, deadlineMillis);
    }
}
