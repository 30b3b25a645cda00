package hoplab.router.ip;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Echo requests and their answers, for a driver that sends them through a kernel. */
public final class Probes {
    private Probes() {}

    /** The ICMP message alone. */
    public static byte[] request(int sequence) {
        Frame frame = Frame.allocate();
        Icmp.writeProbe(frame, 0, 0, 1, sequence);
        return Arrays.copyOfRange(frame.toByteArray(), Ipv4.PLAIN_PAYLOAD, frame.length());
    }

    /** What an IP packet says of a request, or null if it is about none. */
    public static @Nullable ProbeAnswer answer(ByteBuffer packet) {
        Frame frame = Frame.wrap(ByteBuffer.allocate(Ipv4.START + packet.remaining())
                .position(Ipv4.START)
                .put(packet)
                .array());
        return Ipv4.check(frame) == null ? Icmp.probeAnswer(frame) : null;
    }
}
