package hoplab.node.daemon;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.CapturedFrame;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Ring;
import hoplab.node.linux.Lane;
import hoplab.node.linux.PacketSocket;
import hoplab.router.ip.Frame;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Captures what a node sends. Every frame on a segment was sent by one of its members, so together they see it all, and
 * once. A capture socket closes when nobody has asked for its frames for a while.
 */
final class FrameCapture {
    private static final int FRAMES_KEPT = 8_192;
    private static final long LEASE_MILLIS = 10_000;

    private final NodeSpec spec;
    private final NodeContext context;
    private final boolean permanent = System.getenv(CapturedFrame.RECORD_VARIABLE) != null;
    private final Map<Integer, Integer> kernelIndexes = new HashMap<>();
    private final Map<Integer, PacketSocket> sockets = new HashMap<>();
    private final Map<Integer, Long> leases = new HashMap<>();
    private final EventLoop.Timer timer;
    private final Ring<CapturedFrame> frames = new Ring<>(FRAMES_KEPT);
    private final long startMillis = Clock.epochMillis();
    private long overflows;

    FrameCapture(NodeSpec spec, NodeContext context) {
        this.spec = spec;
        this.context = context;
        timer = context.loop().timer(this::expire);
    }

    void plugged(NodeSpec.Link link, int kernelIndex) {
        close(link.segment());
        kernelIndexes.put(link.segment(), kernelIndex);
        if (permanent) {
            open(link.segment());
        }
    }

    /** A negative cursor starts at the present. */
    CapturedFrame.Page from(long cursor, Set<Integer> segments) {
        for (int segment : segments) {
            if (kernelIndexes.containsKey(segment)) {
                leases.put(segment, Clock.nowMillis() + LEASE_MILLIS);
                PacketSocket socket = open(segment);
                socket.drain();
                overflows += socket.takeOverflows();
            }
        }
        timer.poke();
        long first = cursor < 0 ? frames.next() : cursor;
        long missed = frames.missed(first) + (cursor < 0 ? 0 : overflows);
        overflows = 0;
        return new CapturedFrame.Page(
                frames.from(first).stream()
                        .filter(frame -> segments.contains(frame.segment()))
                        .toList(),
                frames.next(),
                missed,
                startMillis);
    }

    void unplugged(NodeSpec.Link link) {
        close(link.segment());
        kernelIndexes.remove(link.segment());
    }

    private PacketSocket open(int segment) {
        return sockets.computeIfAbsent(segment, _ -> {
            context.enterNamespace().run();
            Consumer<Frame> keeper = frame -> frames.add(CapturedFrame.of(
                    Clock.epochMicros(), segment, spec.name(), frame.bytes().slice(0, frame.length())));
            return new PacketSocket(
                    requireNonNull(kernelIndexes.get(segment)),
                    Lane.SENT,
                    context.loop().poller(),
                    context.buffers(),
                    keeper,
                    () -> {});
        });
    }

    private void close(int segment) {
        Optional.ofNullable(sockets.remove(segment)).ifPresent(PacketSocket::close);
    }

    private long expire() {
        long nextMillis = Long.MAX_VALUE;
        for (Map.Entry<Integer, Long> lease : permanent ? Set.<Map.Entry<Integer, Long>>of() : leases.entrySet()) {
            if (lease.getValue() <= Clock.nowMillis()) {
                close(lease.getKey());
            } else {
                nextMillis = Math.min(nextMillis, lease.getValue());
            }
        }
        return nextMillis;
    }
}
