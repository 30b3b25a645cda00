package hoplab.node.linux;

import hoplab.node.api.Wire;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Makes a lab's bridges, and the veths from them to the nodes, in the namespace where it was created. */
public final class Switchboard {
    /** Where the far end of a veth goes. */
    public record Destination(int attribute, int value) {
        public static Destination ofProcess(int pid) {
            return new Destination(IFLA_NET_NS_PID, pid);
        }

        public static Destination of(NetworkNamespace namespace) {
            return new Destination(IFLA_NET_NS_FD, namespace.descriptor());
        }
    }

    private static final int RTM_GETLINK = 18;
    private static final int IFLA_NET_NS_PID = 19;
    private static final int IFLA_NET_NS_FD = 28;
    private static final int IFLA_NUM_TX_QUEUES = 31;
    private static final int IFLA_NUM_RX_QUEUES = 32;
    private static final int IFLA_BR_MCAST_SNOOPING = 23;
    private static final int VETH_INFO_PEER = 1;
    /** The kernel delays the carrier of a veth whose two ends have the same index, so ours lie far from the nodes'. */
    private static final int FIRST_PORT_INDEX = 1_000_000;

    private static final int FIRST_BRIDGE_INDEX = 2_000_000;
    private static final long PATIENCE_NANOS = 10_000_000_000L;
    private static final long PAUSE_NANOS = 1_000_000;

    private final NetlinkSocket socket = new NetlinkSocket(0);
    private final BitSet bridges = new BitSet();

    public Switchboard() {
        NetworkNamespace.trySetting("ipv6/conf/default/disable_ipv6", "1");
        NetworkNamespace.trySetting("bridge/bridge-nf-call-iptables", "0");
        NetworkNamespace.trySetting("bridge/bridge-nf-call-arptables", "0");
    }

    /** Makes the wire, in place of any that its port has. The node's end arrives down. */
    public void connect(Wire wire, Destination node) {
        if (wire.bridged() && !bridges.get(wire.segment())) {
            int result = addBridge(wire.segment());
            Libc.check(result == -Libc.EEXIST ? 0 : result, "make a bridge");
            bridges.set(wire.segment());
        }
        long start = System.nanoTime();
        int result = addVeth(wire, node);
        // The kernel clears away the veths of a namespace some time after its last process has gone.
        while (result == -Libc.EEXIST && System.nanoTime() - start < PATIENCE_NANOS) {
            begin(KernelLink.RTM_DELLINK, 0, FIRST_PORT_INDEX + wire.port(), 0);
            socket.exchange(NetlinkSocket.IGNORE);
            LockSupport.parkNanos(PAUSE_NANOS);
            result = addVeth(wire, node);
        }
        Libc.check(result, "make the veth for " + wire.node() + " " + wire.interfaceName());
    }

    /** Waits until the switch forwards on a wire whose far end has been brought up. */
    public void awaitCarrier(Wire wire) {
        long start = System.nanoTime();
        List<KernelLink> port = new ArrayList<>();
        while (true) {
            begin(RTM_GETLINK, 0, FIRST_PORT_INDEX + wire.port(), 0);
            Libc.check(socket.exchange((type, body) -> port.add(KernelLink.parse(type, body))), "look at a veth");
            if (port.getLast().carriesFrames() || System.nanoTime() - start > PATIENCE_NANOS) {
                return;
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    private int addBridge(int segment) {
        begin(
                KernelLink.RTM_NEWLINK,
                NetlinkSocket.CREATE | NetlinkSocket.EXCLUSIVE,
                FIRST_BRIDGE_INDEX + segment,
                KernelLink.IFF_UP);
        socket.putString(KernelLink.IFLA_IFNAME, "segment" + segment);
        socket.putKind("bridge", () -> socket.putBytes(IFLA_BR_MCAST_SNOOPING, new byte[1]));
        return socket.exchange(NetlinkSocket.IGNORE);
    }

    private int addVeth(Wire wire, Destination node) {
        begin(
                KernelLink.RTM_NEWLINK,
                NetlinkSocket.CREATE | NetlinkSocket.EXCLUSIVE,
                FIRST_PORT_INDEX + wire.port(),
                KernelLink.IFF_UP);
        putVethEnd("port" + wire.port());
        if (wire.bridged()) {
            socket.putInt(KernelLink.IFLA_MASTER, FIRST_BRIDGE_INDEX + wire.segment());
        }
        socket.putKind(
                "veth",
                () -> socket.putNested(VETH_INFO_PEER, () -> {
                    socket.putRaw(new byte[KernelLink.INFO_BYTES]);
                    putVethEnd(wire.kernelName());
                    socket.putInt(node.attribute, node.value);
                }));
        return socket.exchange(NetlinkSocket.IGNORE);
    }

    /** By default a veth gets a queue for each CPU and then gives them up, which takes milliseconds. */
    private void putVethEnd(String name) {
        socket.putString(KernelLink.IFLA_IFNAME, name);
        socket.putInt(IFLA_NUM_TX_QUEUES, 1);
        socket.putInt(IFLA_NUM_RX_QUEUES, 1);
    }

    private void begin(int type, int flags, int index, int linkFlags) {
        socket.beginLink(type, flags, index, linkFlags, linkFlags);
    }
}
