package hoplab.node.api;

import hoplab.Internal;
import hoplab.router.ProtocolValues;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one protocol's messages for people. It takes any bytes, and never shows a password or a digest. */
@Internal
public interface PacketDecoder {
    /** The message in an Ethernet frame, or null if the frame is not this protocol's. */
    @Nullable
    ByteBuffer messageIn(byte[] frame);

    /** A summary, and then a line for each part. */
    List<String> lines(ByteBuffer message);

    /** {@code router} holds the settings of one of the lab's routers. */
    FieldTree fields(ByteBuffer message, ProtocolValues router);

    /** A copy with zeros in place of each secret. A digest counts too, since a short key can be guessed from it. */
    byte[] withoutSecrets(ByteBuffer message);
}
