package hoplab.cli.capture;

import hoplab.cli.io.Words;
import hoplab.node.api.CapturedFrame;
import hoplab.router.ip.FrameText;
import hoplab.router.rip.RipText;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Frames as lines for people. */
public final class Decoder {
    private static final int RIP_PORT = 520;

    private Decoder() {}

    /** A summary and then, for RIP, a line for each entry. */
    public static List<String> lines(byte[] frame) {
        ByteBuffer rip = ripMessage(frame);
        if (rip == null) {
            return List.of(FrameText.describe(frame));
        }
        List<String> lines = new ArrayList<>(RipText.describe(rip));
        lines.set(0, FrameText.addresses(frame) + ": " + lines.getFirst());
        return lines;
    }

    public static @Nullable ByteBuffer ripMessage(byte[] frame) {
        return FrameText.udpPayload(frame, RIP_PORT);
    }

    /** {@code originMillis} is the lab's start on its own clock. */
    public static String text(CapturedFrame frame, long originMillis) {
        return Words.moment(frame.atMicros() / 1_000 - originMillis) + "  " + frame.node() + "  "
                + String.join("\n    ", lines(frame.bytes())) + "\n";
    }
}
