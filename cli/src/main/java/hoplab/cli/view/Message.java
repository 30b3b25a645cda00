package hoplab.cli.view;

import hoplab.cli.capture.Decoder;
import hoplab.node.api.CapturedFrame;
import hoplab.router.ip.FrameText;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;

/**
 * A RIP message as the page gets it.
 *
 * @param addresses as in "10.0.0.1 > 224.0.0.9"
 * @param base64 the UDP payload, with zeros in place of a password or a digest
 */
record Message(long atMillis, int segment, String node, String addresses, String base64) {
    private static final int HEADER_BYTES = 4;
    private static final int ENTRY_BYTES = 20;
    private static final short AUTHENTICATION = -1;
    private static final short CRYPTOGRAPHIC = 3;

    static Optional<Message> of(CapturedFrame frame, long originMillis) {
        byte[] bytes = frame.bytes();
        return Optional.ofNullable(Decoder.ripMessage(bytes))
                .map(payload -> new Message(
                        Math.max(0, frame.atMicros() / 1_000 - originMillis),
                        frame.segment(),
                        frame.node(),
                        FrameText.addresses(bytes),
                        Base64.getEncoder().encodeToString(withoutSecrets(payload))));
    }

    /** A digest goes too, since a short key can be guessed from it. */
    static byte[] withoutSecrets(ByteBuffer payload) {
        byte[] bytes = new byte[payload.limit()];
        payload.get(0, bytes);
        for (int at = HEADER_BYTES; at + 4 <= bytes.length; at += ENTRY_BYTES) {
            boolean opensSignature = at == HEADER_BYTES && payload.getShort(at + 2) == CRYPTOGRAPHIC;
            if (payload.getShort(at) == AUTHENTICATION && !opensSignature) {
                Arrays.fill(
                        bytes,
                        at + 4,
                        at == HEADER_BYTES ? Math.min(at + ENTRY_BYTES, bytes.length) : bytes.length,
                        (byte) 0);
            }
        }
        return bytes;
    }
}
