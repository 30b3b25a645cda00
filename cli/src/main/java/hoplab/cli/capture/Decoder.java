package hoplab.cli.capture;

import hoplab.cli.io.Words;
import hoplab.node.api.CapturedFrame;
import hoplab.node.protocol.ProtocolSupport;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.node.rip.RipDecoder;
import hoplab.router.ip.FrameText;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Frames as lines for people. */
public final class Decoder {

    private Decoder() {}

    /** A summary and then, for a routing protocol's message, a line for each part. */
    public static List<String> lines(byte[] frame) {
        for (ProtocolSupport protocol : ProtocolSupports.ALL) {
            ByteBuffer message = protocol.decoder().messageIn(frame);
            if (message != null) {
                List<String> lines = new ArrayList<>(protocol.decoder().lines(message));
                lines.set(0, FrameText.addresses(frame) + ": " + lines.getFirst());
                return lines;
            }
        }
        return List.of(FrameText.describe(frame));
    }

    /** @deprecated use {@link RipDecoder#messageIn} */
    @Deprecated
    public static @Nullable ByteBuffer ripMessage(byte[] frame) {
        return new RipDecoder().messageIn(frame);
    }

    /** {@code originMillis} is the lab's start on its own clock. */
    public static String text(CapturedFrame frame, long originMillis) {
        return Words.moment(frame.atMicros() / 1_000 - originMillis) + "  " + frame.node() + "  "
                + String.join("\n    ", lines(frame.bytes())) + "\n";
    }
}
