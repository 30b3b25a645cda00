package hoplab.node.api;

import java.util.Base64;
import java.util.List;

/**
 * The frames that have reached a tester since it was last asked.
 *
 * @param nowMillis on the lab's clock; no earlier frame is still to come
 */
public record Exchange(List<CapturedFrame> frames, long nowMillis) {
    /** One argument of the request: a frame for the tester to send. */
    public static String argument(int segment, byte[] frame) {
        return segment + ":" + Base64.getEncoder().encodeToString(frame);
    }
}
