package hoplab.node.linux;

import hoplab.router.ip.Frame;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * An AF_PACKET socket that carries one lane of an interface's frames, with their offload headers. It does not bypass the
 * queueing layer, because tcpdump in the node would then miss what the router sends.
 */
public final class PacketSocket {
    private static final int AF_PACKET = 17;
    private static final int SOCK_RAW = 3;
    private static final int SOL_SOCKET = 1;
    private static final int SO_SNDBUF = 7;
    private static final int SO_RCVBUF = 8;
    private static final int SO_SNDBUFFORCE = 32;
    private static final int SO_RCVBUFFORCE = 33;
    private static final int SOL_PACKET = 263;
    private static final int PACKET_STATISTICS = 6;
    private static final int TPACKET_STATS_BYTES = 8;
    private static final int PACKET_VNET_HDR = 15;
    private static final int PACKET_IGNORE_OUTGOING = 23;
    private static final int SO_ATTACH_FILTER = 26;
    private static final int SOCK_FPROG_BYTES = 16;
    private static final int SOCK_FILTER_BYTES = 8;
    private static final int SOCKADDR_LL_BYTES = 20;
    private static final int BUFFER_BYTES = 4 << 20;
    private static final int MAX_BATCHES_TO_DRAIN = 256;
    private static final Map<Lane, NativeBuffer> FILTERS = new ConcurrentHashMap<>();

    private final int descriptor;
    private final Poller poller;
    private final FrameBuffers buffers;
    private final Consumer<Frame> receiver;
    private final Runnable onSendFailure;

    public PacketSocket(
            int interfaceIndex,
            Lane lane,
            Poller poller,
            FrameBuffers buffers,
            Consumer<Frame> receiver,
            Runnable onSendFailure) {
        this.poller = poller;
        this.buffers = buffers;
        this.receiver = receiver;
        this.onSendFailure = onSendFailure;
        // Protocol 0 receives nothing until the socket is bound to its interface.
        descriptor = Libc.check(
                Libc.SOCKET.call(AF_PACKET, SOCK_RAW | Libc.NONBLOCK | Libc.CLOEXEC, 0),
                "open a raw socket (a router needs the capability NET_RAW)");
        Libc.check(setOption(SOL_PACKET, PACKET_VNET_HDR, 1), "turn on offload headers");
        Libc.check(
                setOption(SOL_PACKET, PACKET_IGNORE_OUTGOING, lane == Lane.SENT ? 0 : 1),
                "ignore outgoing frames (Linux 4.20 or later)");
        attachFilter(lane);
        setBufferSize(SO_RCVBUFFORCE, SO_RCVBUF);
        setBufferSize(SO_SNDBUFFORCE, SO_SNDBUF);
        NativeBuffer address = NativeBuffer.scratch();
        address.cleared()
                .putShort(0, (short) AF_PACKET)
                .put(2, (byte) (lane.etherType >> 8))
                .put(3, (byte) lane.etherType)
                .putInt(4, interfaceIndex);
        Libc.check(Libc.BIND.call(descriptor, address.address(), SOCKADDR_LL_BYTES), "bind a raw socket");
        poller.watch(descriptor, () -> buffers.receive(this, receiver));
    }

    public void send(Frame frame) {
        buffers.send(this, frame);
    }

    /** Receives what is waiting; under a flood, a bounded part of it. */
    public void drain() {
        boolean more = true;
        for (int batch = 0; more && batch < MAX_BATCHES_TO_DRAIN; batch++) {
            more = buffers.receive(this, receiver);
        }
    }

    /** How many frames found the buffer full since the last call. */
    public long takeOverflows() {
        NativeBuffer argument = NativeBuffer.scratch();
        argument.cleared().putInt(TPACKET_STATS_BYTES, TPACKET_STATS_BYTES);
        Libc.GETSOCKOPT.call(
                descriptor,
                SOL_PACKET,
                PACKET_STATISTICS,
                argument.address(),
                argument.address() + TPACKET_STATS_BYTES);
        return Integer.toUnsignedLong(argument.bytes().getInt(Integer.BYTES));
    }

    public void close() {
        poller.close(descriptor);
    }

    int descriptor() {
        return descriptor;
    }

    void sendFailed() {
        onSendFailure.run();
    }

    private void attachFilter(Lane lane) {
        NativeBuffer filter = FILTERS.computeIfAbsent(lane, _ -> sockFprog(lane.filter()));
        Libc.check(
                Libc.SETSOCKOPT.call(descriptor, SOL_SOCKET, SO_ATTACH_FILTER, filter.address(), SOCK_FPROG_BYTES),
                "filter a raw socket");
    }

    /** The structure, followed by the steps that it points to. */
    private static NativeBuffer sockFprog(int[][] program) {
        NativeBuffer argument = new NativeBuffer(SOCK_FPROG_BYTES + program.length * SOCK_FILTER_BYTES);
        ByteBuffer bytes =
                argument.bytes().putShort(0, (short) program.length).putLong(8, argument.address() + SOCK_FPROG_BYTES);
        int at = SOCK_FPROG_BYTES;
        for (int[] step : program) {
            bytes.putShort(at, (short) step[0])
                    .put(at + 2, (byte) step[1])
                    .put(at + 3, (byte) step[2])
                    .putInt(at + 4, step[3]);
            at += SOCK_FILTER_BYTES;
        }
        return argument;
    }

    /** Passing the system's limit takes a privilege that user namespaces lack. */
    private void setBufferSize(int forcedOption, int plainOption) {
        if (setOption(SOL_SOCKET, forcedOption, BUFFER_BYTES) < 0) {
            Libc.check(setOption(SOL_SOCKET, plainOption, BUFFER_BYTES), "size a socket's buffer");
        }
    }

    private int setOption(int level, int option, int value) {
        NativeBuffer argument = NativeBuffer.scratch();
        argument.bytes().putInt(0, value);
        return Libc.SETSOCKOPT.call(descriptor, level, option, argument.address(), Integer.BYTES);
    }
}
