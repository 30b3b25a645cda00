package hoplab.router.ip;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/** Joins the fragments of packets that are meant for the router itself (RFC 1812 4.2.2.8, RFC 1122 3.3.2). */
final class Reassembler {
    private record Identity(int source, int destination, int protocol, int identification) {}

    private static final class Partial {
        final long deadlineMillis;
        final BitSet filled = new BitSet();
        byte[] payload = {};
        int totalBytes = -1;

        @Nullable
        Frame first;

        Partial(long deadlineMillis) {
            this.deadlineMillis = deadlineMillis;
        }
    }

    private static final int MAX_PACKETS = 32;
    private static final long TIMEOUT_MILLIS = 60_000;

    /** Oldest first. */
    private final SequencedMap<Identity, Partial> partials = new LinkedHashMap<>();

    private final IpOutput output;
    private final DropSink drops;

    Reassembler(IpOutput output, DropSink drops) {
        this.output = output;
        this.drops = drops;
    }

    /** The whole packet, once this fragment completes it. */
    @Nullable
    Frame add(Frame fragment, long nowMillis) {
        Identity identity = new Identity(
                Ipv4.source(fragment),
                Ipv4.destination(fragment),
                Ipv4.protocol(fragment),
                Ipv4.identification(fragment));
        Partial partial = partials.computeIfAbsent(identity, _ -> new Partial(nowMillis + TIMEOUT_MILLIS));
        if (partials.size() > MAX_PACKETS) {
            partials.pollFirstEntry();
            drops.dropped(DropReason.REASSEMBLY_FULL);
        }
        if (!store(partial, fragment)) {
            partials.remove(identity);
            drops.dropped(DropReason.FRAGMENT);
            return null;
        }
        Frame first = partial.first;
        if (first == null || partial.filled.nextClearBit(0) != partial.totalBytes) {
            return null;
        }
        partials.remove(identity);
        int start = Ipv4.payload(first);
        Frame whole = new Frame(ByteBuffer.allocate(start + partial.totalBytes));
        whole.bytes().put(0, first.bytes(), 0, start).put(start, partial.payload, 0, partial.totalBytes);
        Ipv4.reframe(whole, partial.totalBytes, 0, false);
        return whole;
    }

    long nextWakeMillis() {
        return partials.isEmpty() ? Long.MAX_VALUE : partials.firstEntry().getValue().deadlineMillis;
    }

    void advance(long nowMillis) {
        while (nowMillis >= nextWakeMillis()) {
            Frame first = partials.pollFirstEntry().getValue().first;
            if (first == null || !output.isOwnAddress(Ipv4.destination(first))) {
                drops.dropped(DropReason.REASSEMBLY_TIMEOUT);
            } else {
                output.reject(first, DropReason.REASSEMBLY_TIMEOUT, Icmp.Problem.REASSEMBLY_EXCEEDED, nowMillis);
            }
        }
    }

    /** False for a fragment that cannot belong to a legal packet with those before it. */
    private static boolean store(Partial partial, Frame fragment) {
        int offset = Ipv4.fragmentOffset(fragment);
        int end = offset + Ipv4.payloadLength(fragment);
        boolean last = !Ipv4.hasMoreFragments(fragment);
        if (offset == 0) {
            partial.first = fragment.copy();
        }
        if ((last && partial.totalBytes >= 0 && partial.totalBytes != end) || (!last && end % 8 != 0)) {
            return false;
        }
        if (last) {
            partial.totalBytes = end;
        }
        int reach = Math.max(end, partial.filled.length());
        int headerBytes = partial.first == null ? Ipv4.MIN_HEADER_BYTES : Ipv4.payload(partial.first) - Ipv4.START;
        if (headerBytes + reach > Ipv4.MAX_BYTES || (partial.totalBytes >= 0 && reach > partial.totalBytes)) {
            return false;
        }
        if (end > partial.payload.length) {
            partial.payload = Arrays.copyOf(partial.payload, Math.min(2 * end, Ipv4.MAX_BYTES));
        }
        fragment.bytes().get(Ipv4.payload(fragment), partial.payload, offset, end - offset);
        partial.filled.set(offset, end);
        return true;
    }
}
