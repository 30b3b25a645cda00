package hoplab.router.ip;

import java.nio.ByteBuffer;

/** A UDP datagram of a protocol that runs in the router. The payload is valid only during the call that passes it. */
public record Datagram(int source, int sourcePort, int destination, int destinationPort, ByteBuffer payload) {}
