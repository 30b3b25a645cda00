package hoplab.router.tcp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The incoming half of a connection: it puts the bytes in order, each once (RFC 9293 3.10.7.4). */
final class TcpReceiver {
    private static final int CAPACITY = 0xffff;
    private static final int MAX_EARLY_SEGMENTS = 64;

    final ByteQueue queue = new ByteQueue();

    /** RCV.NXT. */
    int next;

    /** Whether the peer's FIN has come, with all that was before it. */
    boolean finished;

    private final List<TcpSegment> early = new ArrayList<>(0);

    int window() {
        return CAPACITY - queue.size();
    }

    /** With a closed window, a segment at its edge still counts for its ACK and RST. */
    boolean accepts(TcpSegment segment) {
        int offset = segment.sequence() - next;
        return offset <= window() && (segment.length() == 0 ? offset >= 0 : offset + (long) segment.length() > 0);
    }

    /** Says whether the segment was the next one, and left no gap. */
    boolean take(TcpSegment segment) {
        if (segment.sequence() - next > 0) {
            keep(segment);
            return false;
        }
        append(segment);
        boolean hadGap = !early.isEmpty();
        early.sort(Comparator.comparingInt(each -> each.sequence() - next));
        while (!early.isEmpty() && early.getFirst().sequence() - next <= 0) {
            append(early.removeFirst());
        }
        return !hadGap;
    }

    private void keep(TcpSegment segment) {
        int held = early.stream().mapToInt(TcpSegment::length).sum();
        if (early.size() < MAX_EARLY_SEGMENTS
                && held + segment.length() <= CAPACITY
                && early.stream()
                        .noneMatch(
                                each -> each.sequence() == segment.sequence() && each.length() >= segment.length())) {
            early.add(requireNonNull(TcpSegment.parse(segment.toBytes())));
        }
    }

    private void append(TcpSegment segment) {
        int old = next - segment.sequence();
        int count = Math.min(segment.data().limit() - old, window());
        if (finished || count < 0) {
            return;
        }
        queue.add(segment.data(), old, count);
        next += count;
        if (segment.has(TcpSegment.FIN) && old + count == segment.data().limit()) {
            finished = true;
            next++;
        }
    }
}
