package hoplab.cli.view;

import hoplab.node.api.CapturedFrame;
import hoplab.node.api.FieldTree;
import hoplab.node.protocol.ProtocolSupport;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.ProtocolValues;
import hoplab.router.ip.FrameText;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Optional;

/**
 * A routing protocol's message as the page gets it.
 *
 * @param addresses as in "10.0.0.1 > 224.0.0.9"
 * @param base64 its bytes, with zeros in place of a password or a digest
 */
record Message(long atMillis, int segment, String node, String protocol, String addresses, String base64) {
    static Optional<Message> of(CapturedFrame frame, long originMillis) {
        byte[] bytes = frame.bytes();
        for (ProtocolSupport protocol : ProtocolSupports.ALL) {
            ByteBuffer payload = protocol.decoder().messageIn(bytes);
            if (payload != null) {
                return Optional.of(new Message(
                        Math.max(0, frame.atMicros() / 1_000 - originMillis),
                        frame.segment(),
                        frame.node(),
                        protocol.type().name(),
                        FrameText.addresses(bytes),
                        Base64.getEncoder().encodeToString(protocol.decoder().withoutSecrets(payload))));
            }
        }
        return Optional.empty();
    }

    FieldTree fields(ProtocolValues router) {
        return ProtocolSupports.named(protocol)
                .orElseThrow()
                .decoder()
                .fields(ByteBuffer.wrap(Base64.getDecoder().decode(base64)), router);
    }
}
