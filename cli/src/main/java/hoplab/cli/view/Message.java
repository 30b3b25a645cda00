package hoplab.cli.view;

import hoplab.cli.capture.FrameHeaders;
import hoplab.node.api.CapturedFrame;
import hoplab.node.api.FieldTree;
import hoplab.node.protocol.ProtocolSupport;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.ProtocolValues;
import hoplab.router.ip.FrameText;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;

/**
 * A packet as the page gets it: a routing protocol's message, or any other frame.
 *
 * @param protocol empty for another frame
 * @param addresses as in "10.0.0.1 > 224.0.0.9"; for another frame, all that it is in one line
 * @param base64 the message's bytes, with zeros in place of a password or a digest; empty for another frame
 * @param headers those of Ethernet, IP and the transport, in Base64
 * @param drawn whether the map shows it on its way
 */
record Message(
        long atMillis,
        int segment,
        String node,
        String protocol,
        String addresses,
        String base64,
        String headers,
        boolean drawn) {
    static Message of(CapturedFrame frame, long originMillis) {
        byte[] bytes = frame.bytes();
        long atMillis = Math.max(0, frame.atMicros() / 1_000 - originMillis);
        String headers = Base64.getEncoder().encodeToString(FrameHeaders.of(bytes));
        for (ProtocolSupport protocol : ProtocolSupports.ALL) {
            ByteBuffer payload = protocol.decoder().messageIn(bytes);
            if (payload != null) {
                return new Message(
                        atMillis,
                        frame.segment(),
                        frame.node(),
                        protocol.type().name(),
                        FrameText.addresses(bytes),
                        Base64.getEncoder().encodeToString(protocol.decoder().withoutSecrets(payload)),
                        headers,
                        true);
            }
        }
        return new Message(
                atMillis,
                frame.segment(),
                frame.node(),
                "",
                FrameText.describe(bytes),
                "",
                headers,
                FrameHeaders.isDatagram(bytes));
    }

    boolean isRouting() {
        return !protocol.isEmpty();
    }

    /** Equal for messages whose {@link #fields} are. */
    String content() {
        return isRouting() ? protocol + " " + base64 : addresses;
    }

    FieldTree fields(ProtocolValues router) {
        return ProtocolSupports.named(protocol)
                .map(support -> support.decoder()
                        .fields(ByteBuffer.wrap(Base64.getDecoder().decode(base64)), router))
                .orElseGet(() -> new FieldTree(addresses, List.of()));
    }

    List<FrameHeaders.Field> headerFields() {
        return FrameHeaders.fields(Base64.getDecoder().decode(headers));
    }
}
