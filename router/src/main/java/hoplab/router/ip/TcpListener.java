package hoplab.router.ip;

import hoplab.Internal;
import java.nio.ByteBuffer;

/** Is offered each TCP segment for the router whose checksum is right. The bytes are valid only during the call. */
@Internal
public interface TcpListener {
    /** Returns false for a segment that it leaves to the node's programs. */
    boolean receive(int source, int destination, ByteBuffer segment, long nowMillis);
}
