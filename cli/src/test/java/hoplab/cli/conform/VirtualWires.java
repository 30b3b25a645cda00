package hoplab.cli.conform;

import hoplab.node.api.CapturedFrame;
import hoplab.node.api.ProgramOutput;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** A harness in virtual time, round any router. */
abstract class VirtualWires implements Harness {
    long now = 1_000_000;
    private final Deque<Map.Entry<Integer, byte[]>> inbound = new ArrayDeque<>();
    private final List<CapturedFrame> outbound = new ArrayList<>();

    abstract void arrive(int port, byte[] frame);

    /** Does what is due, and says when to be called next. */
    abstract long advance();

    void emit(int port, byte[] frame) {
        outbound.add(CapturedFrame.of(now * 1_000, port, "", ByteBuffer.wrap(frame)));
    }

    Result sit(Check check, Timers timers) {
        CheckRun run = new CheckRun(check, this, timers, () -> new ProgramOutput(false, ""));
        run.awaitFirstWord();
        return run.play(() -> true);
    }

    @Override
    public long nowMillis() {
        return now;
    }

    @Override
    public void send(int port, byte[] frame) {
        inbound.add(Map.entry(port, frame));
    }

    @Override
    public List<CapturedFrame> receive(long untilMillis) {
        do {
            now++;
            while (!inbound.isEmpty()) {
                Map.Entry<Integer, byte[]> next = inbound.remove();
                arrive(next.getKey(), next.getValue());
            }
            long wake = advance();
            now = outbound.isEmpty() ? Math.max(now, Math.min(untilMillis, wake - 1)) : now;
        } while (outbound.isEmpty() && now < untilMillis);
        List<CapturedFrame> frames = List.copyOf(outbound);
        outbound.clear();
        return frames;
    }
}
