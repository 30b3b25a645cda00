package hoplab.node.linux;

import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Sends echo requests through the kernel's own routes, and hears all ICMP that reaches the node. */
public final class IcmpSocket {
    private static final int AF_INET = 2;
    private static final int SOCK_RAW = 3;
    private static final int IPPROTO_ICMP = 1;
    private static final int SOL_IP = 0;
    private static final int IP_TTL = 2;
    private static final int SOCKADDR_IN_BYTES = 16;

    private final NativeBuffer packet = new NativeBuffer(1_500);

    public IcmpSocket(Poller poller, Consumer<ByteBuffer> receiver) {
        int listener = open();
        poller.watch(listener, () -> {
            int size = Libc.READ.call(listener, packet.address(), packet.size());
            if (size > 0) {
                receiver.accept(packet.bytes().slice(0, size));
            }
        });
    }

    /** False where the kernel has no route. A connected socket hears only its peer, so each request gets its own. */
    public boolean send(int destination, int ttl, byte[] message) {
        int sender = open();
        try {
            packet.cleared().putInt(0, ttl);
            Libc.SETSOCKOPT.call(sender, SOL_IP, IP_TTL, packet.address(), Integer.BYTES);
            packet.cleared()
                    .putShort(0, (short) AF_INET)
                    .put(4, ByteBuffer.allocate(4).putInt(destination).array());
            if (Libc.CONNECT.call(sender, packet.address(), SOCKADDR_IN_BYTES) < 0) {
                return false;
            }
            packet.bytes().put(0, message);
            return Libc.WRITE.call(sender, packet.address(), message.length) >= 0;
        } finally {
            Libc.CLOSE.call(sender, 0, 0);
        }
    }

    private static int open() {
        return Libc.check(
                Libc.SOCKET.call(AF_INET, SOCK_RAW | Libc.NONBLOCK | Libc.CLOEXEC, IPPROTO_ICMP),
                "open an ICMP socket");
    }
}
