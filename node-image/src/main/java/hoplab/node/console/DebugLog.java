package hoplab.node.console;

import hoplab.Internal;
import hoplab.node.api.Batch;
import hoplab.node.api.PacketDecoder;
import hoplab.node.api.Ring;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.ip.DropCause;
import hoplab.router.net.Ipv4Address;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A router's latest messages in words, for each protocol. They are decoded only while a {@code debug} command keeps asking. */
@Internal
public final class DebugLog {
    private static final int LINES_KEPT = 4_096;
    private static final long LEASE_NANOS = 5_000_000_000L;

    private record Lease(PacketDecoder decoder, Ring<String> lines, long endNanos) {}

    private final Map<String, Lease> leases = new HashMap<>();
    private final Supplier<String> time;

    /** {@code time} gives the start of a message's first line. */
    public DebugLog(Supplier<String> time) {
        this.time = time;
    }

    /** Its arguments are those of {@link RouterObserver#message}, with the name of the port. */
    public void add(
            String protocol,
            String interfaceName,
            boolean sent,
            int peer,
            ByteBuffer message,
            @Nullable DropCause fault) {
        Lease lease = leases.get(protocol);
        if (lease != null && System.nanoTime() - lease.endNanos <= 0) {
            List<String> decoded = lease.decoder.lines(message);
            lease.lines.add(time.get() + interfaceName + (sent ? " to " : " from ") + new Ipv4Address(peer) + ": "
                    + decoded.getFirst() + (fault == null ? "" : ", dropped: " + fault.label()));
            decoded.subList(1, decoded.size()).forEach(line -> lease.lines.add("    " + line));
        }
    }

    /** A negative cursor starts at the present. */
    public Batch from(String protocol, long cursor) {
        PacketDecoder decoder = ProtocolSupports.named(protocol)
                .orElseThrow(() -> new IllegalArgumentException("there is no protocol '" + protocol + "'"))
                .decoder();
        Lease earlier = leases.get(protocol);
        Ring<String> lines = earlier == null ? new Ring<>(LINES_KEPT) : earlier.lines;
        leases.put(protocol, new Lease(decoder, lines, System.nanoTime() + LEASE_NANOS));
        long first = cursor < 0 ? lines.next() : cursor;
        return new Batch(lines.from(first), lines.next(), lines.missed(first));
    }
}
