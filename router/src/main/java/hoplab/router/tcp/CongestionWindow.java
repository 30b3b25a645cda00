package hoplab.router.tcp;
/** How many bytes may be in flight: RFC 5681, with the fast recovery of RFC 6582. */
final class CongestionWindow {
    private static final int DUPLICATES_FOR_LOSS = 3;
    private static final int MOST_BYTES = 1 << 20;

    private final int mss;
    private int bytes;
    private int threshold = MOST_BYTES;
    private int duplicates;

    /** What was in flight when a loss was noticed, and is not acknowledged yet. */
    private int recovering;

    CongestionWindow(int mss) {
        this.mss = mss;
        bytes = (mss > 1_095 ? 3 : 4) * mss;
    }

    /** RFC 3042: the first two duplicates each let one new segment out. */
    int bytes() {
        return bytes + (recovering > 0 ? 0 : Math.min(duplicates, DUPLICATES_FOR_LOSS - 1) * mss);
    }

    /** Says whether the oldest segment in flight is lost too. */
    boolean acknowledged(int count) {
        duplicates = 0;
        if (recovering > 0) {
            recovering = Math.max(0, recovering - count);
            bytes = threshold;
            return recovering > 0;
        }
        bytes = Math.min(
                MOST_BYTES, bytes + (bytes < threshold ? Math.min(count, mss) : Math.max(1, mss * mss / bytes)));
        return false;
    }

    /** Says whether the oldest segment in flight must be sent again now. */
    boolean duplicate(int inFlight) {
        if (recovering > 0) {
            bytes = Math.min(MOST_BYTES, bytes + mss);
            return false;
        }
        if (++duplicates != DUPLICATES_FOR_LOSS) {
            return false;
        }
        threshold = Math.max(inFlight / 2, 2 * mss);
        bytes = threshold + DUPLICATES_FOR_LOSS * mss;
        recovering = inFlight;
        return true;
    }

    void timedOut(int inFlight) {
        threshold = Math.max(inFlight / 2, 2 * mss);
        bytes = mss;
        duplicates = 0;
        recovering = 0;
    }
}
