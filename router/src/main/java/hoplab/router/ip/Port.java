package hoplab.router.ip;

import hoplab.Internal;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;

/** One interface of a router, with its state and traffic counts. */
public final class Port {
    private static final long LOCAL_MAC_PREFIX = 0x0200L << 32;

    private final int index;
    private final boolean loopback;
    private InterfaceAddress address;
    private Prefix subnet;
    private int mtu;
    private boolean up;
    private int[] groups = {};
    private long framesIn;
    private long framesOut;

    public Port(int index, InterfaceAddress address, boolean loopback) {
        this(index, address, loopback, Frame.MTU);
    }

    public Port(int index, InterfaceAddress address, boolean loopback, int mtu) {
        this.mtu = mtu;
        this.index = index;
        this.address = address;
        this.subnet = address.subnet();
        this.loopback = loopback;
    }

    /** 02:00 and then the address: the same in every runtime and after a restart, and legible in a capture. */
    public static long macFor(Ipv4Address address) {
        return LOCAL_MAC_PREFIX | (address.bits() & 0xffffffffL);
    }

    public static String formatMac(long mac) {
        return HexFormat.ofDelimiter(":")
                .formatHex(ByteBuffer.allocate(8).putLong(mac).array(), 2, 8);
    }

    /** The port must be down while its address changes. */
    @Internal
    public void configure(InterfaceAddress address, int mtu) {
        this.address = address;
        this.subnet = address.subnet();
        this.mtu = mtu;
    }

    public int index() {
        return index;
    }

    public int address() {
        return address.address().bits();
    }

    public Prefix subnet() {
        return subnet;
    }

    public long mac() {
        return macFor(address.address());
    }

    public boolean isLoopback() {
        return loopback;
    }

    /** Whether the address can belong to another node on this link. */
    public boolean isNeighbour(int other) {
        return !loopback && other != address() && subnet.isHost(other);
    }

    public boolean isUp() {
        return up;
    }

    public long framesIn() {
        return framesIn;
    }

    public long framesOut() {
        return framesOut;
    }

    /** From now on, this interface takes the packets that are sent to the multicast group. */
    @Internal
    public void join(int group) {
        if (!hasJoined(group)) {
            groups = Arrays.copyOf(groups, groups.length + 1);
            groups[groups.length - 1] = group;
        }
    }

    boolean hasJoined(int address) {
        for (int group : groups) {
            if (group == address) {
                return true;
            }
        }
        return false;
    }

    void setUp(boolean up) {
        this.up = up;
    }

    @Internal
    public int mtu() {
        return mtu;
    }

    void clearCounters() {
        framesIn = 0;
        framesOut = 0;
    }

    void countIn() {
        framesIn++;
    }

    void transmit(Frame frame, long destinationMac, int etherType, FrameSink sink) {
        Ethernet.writeHeader(frame, destinationMac, mac(), etherType);
        framesOut++;
        sink.transmit(index, frame);
    }
}
