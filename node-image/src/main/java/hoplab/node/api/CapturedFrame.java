package hoplab.node.api;

import hoplab.Internal;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;

/**
 * A frame as a node sent it onto a segment.
 *
 * @param atMicros on the lab's clock
 * @param length that of the whole frame, of which {@code base64} may hold only the start
 */
public record CapturedFrame(long atMicros, int segment, String node, int length, String base64) {
    public static final int MAX_BYTES = 2_048;

    /** Set in the environment of a lab's processes, it makes them capture from their start. */
    public static final String RECORD_VARIABLE = "HOPLAB_RECORD";

    /**
     * The frames of one node that follow a cursor.
     *
     * @param startMillis when the node's process started; a cursor means nothing to a later one
     */
    public record Page(
            List<CapturedFrame> frames,
            long next,
            long missed,
            @Internal long startMillis) {
        public Page(List<CapturedFrame> frames, long next, long missed) {
            this(frames, next, missed, 0);
        }
    }

    public static CapturedFrame of(long atMicros, int segment, String node, ByteBuffer frame) {
        byte[] kept = new byte[Math.min(frame.limit(), MAX_BYTES)];
        frame.get(0, kept);
        return new CapturedFrame(
                atMicros, segment, node, frame.limit(), Base64.getEncoder().encodeToString(kept));
    }

    public byte[] bytes() {
        return Base64.getDecoder().decode(base64);
    }
}
