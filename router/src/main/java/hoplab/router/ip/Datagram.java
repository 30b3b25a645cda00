package hoplab.router.ip;

import java.nio.ByteBuffer;

/** A UDP datagram for a protocol that runs in the router. The payload is valid only during the call that passes it. */
public record Datagram(Peer source, int destination, ByteBuffer payload) {}
