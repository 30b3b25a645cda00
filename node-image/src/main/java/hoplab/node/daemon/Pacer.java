package hoplab.node.daemon;

import hoplab.router.ip.Frame;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * Spreads a burst of the router's own frames, such as a large table, over time. A receiver without privileges may have
 * a socket buffer of only 300 frames.
 */
final class Pacer {
    static final int FRAMES_PER_TURN = 32;
    static final int MAX_WAITING = 16_384;

    private final Consumer<Frame> wire;
    private final Queue<Frame> waiting = new ArrayDeque<>(0);
    private long turnMillis;
    private int sentThisTurn;

    Pacer(Consumer<Frame> wire) {
        this.wire = wire;
    }

    /** Sends the frame now or later, or returns false if too many wait. */
    boolean offer(Frame frame) {
        if (sentThisTurn < FRAMES_PER_TURN && waiting.isEmpty()) {
            sentThisTurn++;
            wire.accept(frame);
            return true;
        }
        return waiting.size() < MAX_WAITING && waiting.add(frame.copy());
    }

    /** Takes a new turn if a millisecond has passed, and says when the next is wanted. */
    long advance(long nowMillis) {
        if (nowMillis > turnMillis) {
            turnMillis = nowMillis;
            sentThisTurn = 0;
        }
        for (; sentThisTurn < FRAMES_PER_TURN && !waiting.isEmpty(); sentThisTurn++) {
            wire.accept(waiting.remove());
        }
        return waiting.isEmpty() ? Long.MAX_VALUE : nowMillis + 1;
    }

    boolean isBusy() {
        return !waiting.isEmpty();
    }

    void clear() {
        waiting.clear();
    }
}
