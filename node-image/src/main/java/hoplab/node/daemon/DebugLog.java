package hoplab.node.daemon;

import hoplab.node.api.Batch;
import hoplab.node.api.PacketDecoder;
import hoplab.node.api.Ring;
import hoplab.router.ip.DropCause;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One protocol's latest messages in words. They are decoded only while a {@code debug} command keeps asking. */
final class DebugLog {
    private static final int LINES_KEPT = 4_096;
    private static final long LEASE_MILLIS = 5_000;

    private final PacketDecoder decoder;
    private final Ring<String> lines = new Ring<>(LINES_KEPT);
    private long wantedUntilMillis;

    DebugLog(PacketDecoder decoder) {
        this.decoder = decoder;
    }

    boolean isWanted() {
        return Clock.nowMillis() <= wantedUntilMillis;
    }

    /** {@code way} is as in "eth0 to 10.0.0.2". */
    void add(String way, ByteBuffer message, @Nullable DropCause fault) {
        List<String> decoded = decoder.lines(message);
        lines.add(NodeLog.timeOfDay() + way + ": " + decoded.getFirst()
                + (fault == null ? "" : ", dropped: " + fault.label()));
        decoded.subList(1, decoded.size()).forEach(line -> lines.add("    " + line));
    }

    /** A negative cursor starts at the present. */
    Batch from(long cursor) {
        wantedUntilMillis = Clock.nowMillis() + LEASE_MILLIS;
        long first = cursor < 0 ? lines.next() : cursor;
        return new Batch(lines.from(first), lines.next(), lines.missed(first));
    }
}
