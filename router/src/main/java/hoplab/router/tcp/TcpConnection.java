package hoplab.router.tcp;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** One connection and its states (RFC 9293 3.10). Its user reads and writes between the calls of its {@link TcpEndpoint}. */
public final class TcpConnection {
    /** The way to the peer. */
    public interface Link {
        /** The largest segment that the first link carries. */
        int mss();

        void send(TcpSegment segment);
    }

    /** 3.3.2. */
    public enum State {
        SYN_SENT,
        SYN_RECEIVED,
        ESTABLISHED,
        FIN_WAIT_1,
        FIN_WAIT_2,
        CLOSE_WAIT,
        CLOSING,
        LAST_ACK,
        TIME_WAIT,
        CLOSED
    }

    /** Why it ended without a FIN. */
    public enum Abort {
        REFUSED,
        RESET,
        TIMED_OUT,
        BY_USER
    }

    /** For TIME-WAIT, and for a peer that never closes its half. */
    private static final long LINGER_MILLIS = 60_000;

    private final int localPort;
    private final int remotePort;
    private final Link link;
    private final TcpSender sender;
    private final TcpReceiver receiver = new TcpReceiver();
    private State state;
    private @Nullable Abort abort;
    private int segmentsToAcknowledge;
    private long lingerEndMillis = Long.MAX_VALUE;

    /** With no SYN of the peer, it is an active open. */
    TcpConnection(int localPort, int remotePort, int initialSequence, @Nullable TcpSegment syn, Link link) {
        this.localPort = localPort;
        this.remotePort = remotePort;
        this.link = link;
        sender = new TcpSender(initialSequence, this::emit);
        state = syn == null ? State.SYN_SENT : State.SYN_RECEIVED;
        if (syn != null) {
            synchronise(syn);
        }
    }

    public State state() {
        return state;
    }

    public boolean isOpening() {
        return state == State.SYN_SENT || state == State.SYN_RECEIVED;
    }

    /** Whether nothing more will arrive. */
    public boolean hasEnded() {
        return receiver.finished || state == State.CLOSED;
    }

    public @Nullable Abort abortCause() {
        return abort;
    }

    /** The bytes that have arrived and are not consumed yet. */
    public ByteBuffer received() {
        return receiver.queue.view(0, receiver.queue.size());
    }

    public int receivedBytes() {
        return receiver.queue.size();
    }

    public void consume(int count) {
        boolean wasNarrow = receiver.window() < link.mss();
        receiver.queue.remove(count);
        // 3.8.6.2.2: the peer hears of a window that has opened.
        segmentsToAcknowledge += wasNarrow && receiver.window() >= link.mss() ? 1 : 0;
    }

    /** Takes the bytes up to the limit. The user bounds the queue, by {@link #unacknowledgedBytes}. */
    public void write(ByteBuffer bytes) {
        if (!sender.closing && state != State.CLOSED) {
            sender.queue.add(bytes, 0, bytes.limit());
        }
    }

    public int unacknowledgedBytes() {
        return sender.queue.size();
    }

    /** What has been written is sent first. */
    public void close() {
        if (isOpening()) {
            abort();
        } else if (state == State.ESTABLISHED || state == State.CLOSE_WAIT) {
            sender.closing = true;
            state = state == State.ESTABLISHED ? State.FIN_WAIT_1 : State.LAST_ACK;
        }
    }

    /** 3.10.5. */
    public void abort() {
        if (state != State.SYN_SENT && state != State.TIME_WAIT && state != State.CLOSED) {
            emit(sender.highest, TcpSegment.RST, TcpSegment.NO_DATA);
        }
        end(Abort.BY_USER);
    }

    long nextWakeMillis() {
        return Math.min(lingerEndMillis, sender.timer.dueMillis());
    }

    void dispatch(long nowMillis) {
        if (nowMillis >= lingerEndMillis) {
            state = State.CLOSED;
        }
        if (state != State.CLOSED && nowMillis >= sender.timer.dueMillis() && !sender.timedOut(nowMillis)) {
            end(Abort.TIMED_OUT);
        }
        if (state != State.CLOSED) {
            sender.dispatch(nowMillis);
            if (segmentsToAcknowledge > 0) {
                acknowledge();
            }
        }
    }

    /** 3.10.7.4, with the checks of RFC 5961 for a RST and a SYN. */
    void process(TcpSegment segment, long nowMillis) {
        if (state == State.SYN_SENT) {
            processInSynSent(segment, nowMillis);
        } else if (segment.has(TcpSegment.RST)) {
            // RFC 1337: it must not cut TIME-WAIT short.
            if (segment.sequence() == receiver.next && state != State.TIME_WAIT) {
                end(isOpening() ? Abort.REFUSED : Abort.RESET);
            } else if (segment.sequence() != receiver.next && receiver.accepts(segment)) {
                acknowledge();
            }
        } else if (state == State.SYN_RECEIVED
                && segment.has(TcpSegment.SYN)
                && segment.sequence() + 1 == receiver.next) {
            processRepeatedSyn(segment, nowMillis);
        } else if (segment.has(TcpSegment.SYN) || !receiver.accepts(segment)) {
            acknowledge();
        } else if (segment.has(TcpSegment.ACK) && processAcknowledgment(segment, nowMillis) && segment.length() > 0) {
            processData(segment, nowMillis);
        }
    }

    /** 3.10.7.3. */
    private void processInSynSent(TcpSegment segment, long nowMillis) {
        boolean answers = segment.has(TcpSegment.ACK);
        if (answers && !sender.acknowledgesNew(segment.acknowledgment())) {
            if (!segment.has(TcpSegment.RST)) {
                link.send(segment.reset());
            }
        } else if (segment.has(TcpSegment.RST)) {
            if (answers) {
                end(Abort.REFUSED);
            }
        } else if (segment.has(TcpSegment.SYN)) {
            synchronise(segment);
            state = State.SYN_RECEIVED;
            processRepeatedSyn(segment, nowMillis);
        }
    }

    /** 3.5: in a simultaneous open, the peer's second SYN acknowledges ours. Any other shows that ours was lost. */
    private void processRepeatedSyn(TcpSegment segment, long nowMillis) {
        if (segment.has(TcpSegment.ACK)) {
            segmentsToAcknowledge += processAcknowledgment(segment, nowMillis) ? 1 : 0;
        } else if (sender.timer.isRunning()) {
            sender.resendOldest();
        }
    }

    private boolean processAcknowledgment(TcpSegment segment, long nowMillis) {
        if (state == State.SYN_RECEIVED && !sender.acknowledgesNew(segment.acknowledgment())) {
            link.send(segment.reset());
            return false;
        }
        if (segment.acknowledgment() - sender.highest > 0) {
            acknowledge();
            return false;
        }
        state = state == State.SYN_RECEIVED ? State.ESTABLISHED : state;
        sender.acknowledged(segment, nowMillis);
        if (sender.finAcknowledged) {
            switch (state) {
                case FIN_WAIT_1 -> linger(State.FIN_WAIT_2, nowMillis);
                case CLOSING -> linger(State.TIME_WAIT, nowMillis);
                case LAST_ACK -> state = State.CLOSED;
                default -> {}
            }
        }
        return state != State.CLOSED;
    }

    private void processData(TcpSegment segment, long nowMillis) {
        // RFC 5681 4.2: at once around a gap, and for every second segment.
        if (!receiver.take(segment) || ++segmentsToAcknowledge > 1) {
            acknowledge();
        }
        if (receiver.finished) {
            switch (state) {
                case ESTABLISHED -> state = State.CLOSE_WAIT;
                case FIN_WAIT_1 -> state = State.CLOSING;
                case FIN_WAIT_2 -> linger(State.TIME_WAIT, nowMillis);
                default -> {}
            }
        }
    }

    private void synchronise(TcpSegment syn) {
        receiver.next = syn.sequence() + 1;
        sender.synReceived(syn, link.mss());
    }

    private void linger(State next, long nowMillis) {
        state = next;
        lingerEndMillis = nowMillis + LINGER_MILLIS;
    }

    private void end(Abort cause) {
        abort = state == State.CLOSED ? abort : cause;
        state = State.CLOSED;
    }

    private void acknowledge() {
        emit(sender.highest, 0, TcpSegment.NO_DATA);
    }

    private void emit(int sequence, int flags, ByteBuffer data) {
        segmentsToAcknowledge = 0;
        link.send(new TcpSegment(
                localPort,
                remotePort,
                sequence,
                receiver.next,
                flags | (state == State.SYN_SENT ? 0 : TcpSegment.ACK),
                receiver.window(),
                flags == TcpSegment.SYN ? link.mss() : 0,
                data));
    }
}
