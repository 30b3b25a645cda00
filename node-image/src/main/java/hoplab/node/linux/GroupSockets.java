package hoplab.node.linux;

import hoplab.Internal;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** The sockets with which a host joins groups, sends to them, and sees what it receives. None takes a port, so all are left to users' programs. */
@Internal
public final class GroupSockets {
    private static final int AF_INET = 2;
    private static final int SOCK_DGRAM = 2;
    private static final int SOCK_RAW = 3;
    private static final int IPPROTO_UDP = 17;
    private static final int SOL_IP = 0;
    private static final int IP_MULTICAST_IF = 32;
    private static final int IP_MULTICAST_TTL = 33;
    private static final int IP_MULTICAST_LOOP = 34;
    private static final int MCAST_JOIN_GROUP = 42;
    private static final int MCAST_JOIN_SOURCE_GROUP = 46;
    private static final int SOCKADDR_IN_BYTES = 16;
    private static final int SOCKADDR_STORAGE_BYTES = 128;
    private static final int IP_MREQN_BYTES = 12;
    private static final int UDP_HEADER_BYTES = 8;
    private static final int READS_PER_TURN = 256;

    private final Poller poller;
    private final NativeBuffer buffer = new NativeBuffer(512);
    private int listener = -1;

    public GroupSockets(Poller poller) {
        this.poller = poller;
    }

    /** Returns a socket that holds the membership until it is closed. The source is 0 for any. */
    public int join(int kernelIndex, int group, int source) {
        int socket = open(SOCK_DGRAM);
        // struct group_req, or struct group_source_req.
        buffer.cleared().putInt(0, kernelIndex);
        putAddress(Long.BYTES, group, 0);
        putAddress(Long.BYTES + SOCKADDR_STORAGE_BYTES, source, 0);
        int result = Libc.SETSOCKOPT.call(
                socket,
                SOL_IP,
                source == 0 ? MCAST_JOIN_GROUP : MCAST_JOIN_SOURCE_GROUP,
                buffer.address(),
                Long.BYTES + (source == 0 ? 1L : 2L) * SOCKADDR_STORAGE_BYTES);
        if (result < 0) {
            leave(socket);
        }
        Libc.check(result, "join a group");
        return socket;
    }

    public void leave(int socket) {
        Libc.CLOSE.call(socket, 0, 0);
    }

    /** Says whether the kernel has taken the datagram. It needs no route. */
    public boolean send(int kernelIndex, int group, int udpPort, int ttl, byte[] payload) {
        int socket = open(SOCK_DGRAM);
        try {
            buffer.cleared().putInt(IP_MREQN_BYTES - Integer.BYTES, kernelIndex);
            Libc.SETSOCKOPT.call(socket, SOL_IP, IP_MULTICAST_IF, buffer.address(), IP_MREQN_BYTES);
            setOption(socket, IP_MULTICAST_TTL, ttl);
            setOption(socket, IP_MULTICAST_LOOP, 0);
            buffer.cleared();
            putAddress(0, group, udpPort);
            if (Libc.CONNECT.call(socket, buffer.address(), SOCKADDR_IN_BYTES) < 0) {
                return false;
            }
            buffer.bytes().put(0, payload);
            return Libc.WRITE.call(socket, buffer.address(), payload.length) >= 0;
        } finally {
            Libc.CLOSE.call(socket, 0, 0);
        }
    }

    /** A raw socket gets a copy of each datagram that the kernel accepts, whichever program has joined its group. */
    public void listen(int udpPort, Consumer<ByteBuffer> receiver) {
        if (listener < 0) {
            listener = open(SOCK_RAW);
            poller.watch(listener, () -> read(udpPort, receiver));
        }
    }

    public void stopListening() {
        if (listener >= 0) {
            poller.close(listener);
            listener = -1;
        }
    }

    private void read(int udpPort, Consumer<ByteBuffer> receiver) {
        for (int turn = 0; turn < READS_PER_TURN; turn++) {
            int size = Libc.READ.call(listener, buffer.address(), buffer.size());
            if (size <= 0) {
                return;
            }
            ByteBuffer packet = buffer.bytes().slice(0, size);
            int udp = (packet.get(0) & 0xf) * Integer.BYTES;
            if (size >= udp + UDP_HEADER_BYTES && packet.getChar(udp + Short.BYTES) == udpPort) {
                receiver.accept(packet.slice(udp + UDP_HEADER_BYTES, size - udp - UDP_HEADER_BYTES));
            }
        }
    }

    private void setOption(int socket, int option, int value) {
        buffer.bytes().putInt(0, value);
        Libc.SETSOCKOPT.call(socket, SOL_IP, option, buffer.address(), Integer.BYTES);
    }

    private void putAddress(int offset, int address, int port) {
        buffer.bytes()
                .putShort(offset, (short) AF_INET)
                .put(
                        offset + Short.BYTES,
                        ByteBuffer.allocate(6)
                                .putShort((short) port)
                                .putInt(address)
                                .array());
    }

    private static int open(int type) {
        return Libc.check(
                Libc.SOCKET.call(AF_INET, type | Libc.NONBLOCK | Libc.CLOEXEC, IPPROTO_UDP), "open a UDP socket");
    }
}
