package hoplab.router.tcp;

import java.nio.ByteBuffer;

/** The outgoing half of a connection: what is sent, when, and what is sent again (RFC 9293 3.8). */
final class TcpSender {
    /** Adds the ports, the acknowledgment and the window. */
    interface Output {
        void send(int sequence, int flags, ByteBuffer data);
    }

    /** 3.7.1: for a peer that names no size. */
    private static final int DEFAULT_MSS = 536;

    private static final int LEAST_MSS = 64;
    /** 3.8.3: at least 100 s, and 3 minutes for a SYN. */
    private static final long PATIENCE_MILLIS = 180_000;

    /** The bytes from SND.UNA on. */
    final ByteQueue queue = new ByteQueue();

    final RetransmissionTimer timer = new RetransmissionTimer();
    /** Whether a FIN follows the queue. */
    boolean closing;

    boolean synAcknowledged;
    boolean finAcknowledged;
    /** One past the highest sequence number that has been sent. */
    int highest;

    private final Output output;
    private int unacknowledged;
    private int next;
    private int window;
    private int windowSequence;
    private int mss = DEFAULT_MSS;
    private CongestionWindow congestion = new CongestionWindow(DEFAULT_MSS);
    private int timedSequence;
    private long timedMillis = -1;
    private long heardMillis;

    TcpSender(int initialSequence, Output output) {
        this.output = output;
        unacknowledged = initialSequence;
        next = initialSequence;
        highest = initialSequence;
    }

    void synReceived(TcpSegment syn, int ownMss) {
        mss = Math.min(ownMss, syn.mss() == 0 ? DEFAULT_MSS : Math.max(LEAST_MSS, syn.mss()));
        congestion = new CongestionWindow(mss);
        window = syn.window();
        windowSequence = syn.sequence();
    }

    boolean acknowledgesNew(int acknowledgment) {
        return acknowledgment - unacknowledged > 0 && acknowledgment - highest <= 0;
    }

    /** The acknowledgment must not be for something that was never sent. */
    void acknowledged(TcpSegment segment, long nowMillis) {
        int count = segment.acknowledgment() - unacknowledged;
        if (count < 0) {
            return;
        }
        boolean duplicate = count == 0
                && segment.length() == 0
                && segment.window() == window
                && window > 0
                && highest != unacknowledged;
        if (segment.sequence() - windowSequence >= 0) {
            // What was sent into a closed window was refused.
            next = window == 0 && count == 0 ? unacknowledged : next;
            window = segment.window();
            windowSequence = segment.sequence();
        }
        // 3.8.6.1: a peer that answers the probes of its closed window is alive.
        heardMillis = count > 0 || window == 0 ? nowMillis : heardMillis;
        if (count > 0 ? advanceBy(count, nowMillis) : duplicate && congestion.duplicate(highest - unacknowledged)) {
            resendOldest();
        }
    }

    /** Sends what the windows allow. */
    void dispatch(long nowMillis) {
        if (!synAcknowledged) {
            if (highest == unacknowledged) {
                sendNext(1, nowMillis);
            }
            return;
        }
        while (unsent() > 0) {
            int inFlight = next - unacknowledged;
            int room = Math.min(window, congestion.bytes()) - inFlight;
            int wanted = Math.min(unsent(), mss);
            // 3.8.6.2.1: a small piece waits while an acknowledgment may still open the window.
            if (room <= 0 || (room < wanted && inFlight > 0)) {
                startTimer(nowMillis);
                return;
            }
            sendNext(Math.min(wanted, room), nowMillis);
        }
    }

    /** For a timer that is due. Returns false where the peer has been silent for too long. */
    boolean timedOut(long nowMillis) {
        if (nowMillis - heardMillis >= PATIENCE_MILLIS) {
            return false;
        }
        if (window > 0 && synAcknowledged) {
            congestion.timedOut(highest - unacknowledged);
        }
        timer.backOff(nowMillis);
        next = unacknowledged;
        sendNext(synAcknowledged ? Math.clamp(window, 1, Math.min(unsent(), mss)) : 1, nowMillis);
        timedMillis = -1;
        return true;
    }

    void resendOldest() {
        timedMillis = -1;
        send(unacknowledged, Math.min(highest - unacknowledged, mss));
    }

    private int unsent() {
        return queue.size() + (closing && !finAcknowledged ? 1 : 0) - (next - unacknowledged);
    }

    private boolean advanceBy(int count, long nowMillis) {
        unacknowledged += count;
        next = next - unacknowledged < 0 ? unacknowledged : next;
        if (timedMillis >= 0 && unacknowledged - timedSequence > 0) {
            timer.sample(nowMillis - timedMillis);
            timedMillis = -1;
        }
        timer.stop();
        if (highest != unacknowledged) {
            timer.start(nowMillis);
        }
        if (!synAcknowledged) {
            synAcknowledged = true;
            return false;
        }
        finAcknowledged = count > queue.size();
        queue.remove(Math.min(count, queue.size()));
        return congestion.acknowledged(count);
    }

    private void sendNext(int count, long nowMillis) {
        if (timedMillis < 0 && next == highest) {
            timedSequence = next;
            timedMillis = nowMillis;
        }
        send(next, count);
        next += count;
        highest = next - highest > 0 ? next : highest;
        startTimer(nowMillis);
    }

    private void startTimer(long nowMillis) {
        if (!timer.isRunning()) {
            timer.start(nowMillis);
            heardMillis = nowMillis;
        }
    }

    /** The count is of sequence numbers, so it includes a SYN or a FIN. */
    private void send(int sequence, int count) {
        if (!synAcknowledged) {
            output.send(sequence, TcpSegment.SYN, TcpSegment.NO_DATA);
            return;
        }
        int from = sequence - unacknowledged;
        int bytes = Math.min(count, queue.size() - from);
        output.send(
                sequence,
                (bytes < count ? TcpSegment.FIN : 0) | (bytes > 0 && from + bytes == queue.size() ? TcpSegment.PSH : 0),
                queue.view(from, bytes));
    }
}
