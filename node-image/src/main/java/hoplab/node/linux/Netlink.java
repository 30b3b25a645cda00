package hoplab.node.linux;

import hoplab.Internal;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Prefix;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads and changes the kernel's interfaces, addresses and routes, so that a node needs no {@code ip} program. */
public final class Netlink {
    public static final int LOOPBACK_INDEX = 1;

    static final byte AF_INET = 2;
    private static final int RTM_GETLINK = 18;
    private static final int RTM_SETLINK = 19;
    private static final int RTM_NEWADDR = 20;
    private static final int RTM_DELADDR = 21;
    static final int RTM_NEWROUTE = 24;
    private static final int RTM_DELROUTE = 25;
    private static final int RTM_NEWLINKPROP = 108;
    private static final int IFLA_ADDRESS = 1;
    static final int IFLA_MTU = 4;

    static final int IFLA_AF_SPEC = 26;
    private static final int IFLA_PROP_LIST = 52;
    private static final int IFLA_ALT_IFNAME = 53;
    private static final int IFLA_INET_CONF = 1;
    private static final int IPV4_DEVCONF_ACCEPT_LOCAL = 23;
    static final int IFA_LOCAL = 2;
    static final int RTA_DST = 1;
    static final int RTA_OIF = 4;
    static final int RTA_GATEWAY = 5;
    static final int RTA_PRIORITY = 6;
    static final int RTA_MULTIPATH = 9;
    private static final int RTA_PREFSRC = 7;
    static final byte RT_TABLE_MAIN = (byte) 254;
    static final byte RTPROT_BOOT = 3;
    private static final byte RT_SCOPE_UNIVERSE = 0;
    static final byte RT_SCOPE_LINK = (byte) 253;
    private static final byte RT_SCOPE_ANY = (byte) 255;
    private static final int RTNH_F_ONLINK = 4;
    static final byte RTN_UNICAST = 1;
    private static final byte RTN_BLACKHOLE = 6;
    private static final int CREATE_OR_REPLACE = NetlinkSocket.CREATE | NetlinkSocket.REPLACE;

    private final NetlinkSocket socket = new NetlinkSocket(0);

    public List<KernelLink> links() {
        List<KernelLink> links = new ArrayList<>();
        socket.begin(RTM_GETLINK, NetlinkSocket.DUMP).put(new byte[KernelLink.INFO_BYTES]);
        Libc.check(socket.exchange((type, body) -> links.add(KernelLink.parse(type, body))), "list the interfaces");
        return links;
    }

    public void setUp(int index, boolean up) {
        beginLink(RTM_SETLINK, index, up ? KernelLink.IFF_UP : 0, KernelLink.IFF_UP);
        commit("take an interface up or down (a node needs the capability NET_ADMIN)");
    }

    public void rename(int index, String name) {
        beginLink(RTM_SETLINK, index, 0, 0);
        socket.putString(KernelLink.IFLA_IFNAME, name);
        commit("name an interface " + name);
    }

    /** Says whether it worked: kernels before 5.5 have no alternative names. */
    public boolean addAlternativeName(int index, String name) {
        beginLink(RTM_NEWLINKPROP, index, 0, 0);
        socket.putNested(IFLA_PROP_LIST, () -> socket.putString(IFLA_ALT_IFNAME, name));
        return socket.exchange(NetlinkSocket.IGNORE) == 0;
    }

    public void setMac(int index, long mac) {
        beginLink(RTM_SETLINK, index, 0, 0);
        socket.putBytes(
                IFLA_ADDRESS,
                Arrays.copyOfRange(ByteBuffer.allocate(8).putLong(mac).array(), 2, 8));
        commit("set a MAC address");
    }

    public void setMtu(int index, int mtu) {
        beginLink(RTM_SETLINK, index, 0, 0);
        socket.putInt(IFLA_MTU, mtu);
        commit("set an MTU");
    }

    @Internal
    public int mtu(int index) {
        int[] mtu = new int[1];
        beginLink(RTM_GETLINK, index, 0, 0);
        Libc.check(
                socket.exchange(
                        (_, body) -> mtu[0] = NetlinkSocket.intAttribute(body, KernelLink.INFO_BYTES, IFLA_MTU)),
                "look at an interface");
        return mtu[0];
    }

    @Internal
    public void enableArp(int index) {
        beginLink(RTM_SETLINK, index, 0, KernelLink.IFF_NOARP);
        commit("turn on the kernel's ARP");
    }

    @Internal
    public void clearMaster(int index) {
        beginLink(RTM_SETLINK, index, 0, 0);
        socket.putInt(KernelLink.IFLA_MASTER, 0);
        commit("take an interface out of its bridge");
    }

    public void disableArp(int index) {
        beginLink(RTM_SETLINK, index, KernelLink.IFF_NOARP, KernelLink.IFF_NOARP);
        commit("turn off the kernel's ARP");
    }

    /** Lets in packets whose source is one of the node's own addresses. */
    public void acceptLocalSources(int index) {
        beginLink(RTM_SETLINK, index, 0, 0);
        socket.putNested(
                IFLA_AF_SPEC,
                () -> socket.putNested(
                        AF_INET,
                        () -> socket.putNested(IFLA_INET_CONF, () -> socket.putInt(IPV4_DEVCONF_ACCEPT_LOCAL, 1))));
        commit("set accept_local");
    }

    public void addAddress(int index, InterfaceAddress address) {
        beginAddress(RTM_NEWADDR, CREATE_OR_REPLACE, index, address.length());
        socket.putAddress(IFA_LOCAL, address.address().bits());
        commit("add the address " + address);
    }

    /** Removes the interface's IPv4 addresses, and with them its routes. */
    public void removeAddresses(int index) {
        // A request that names no address removes the first one, and fails when none is left.
        do {
            beginAddress(RTM_DELADDR, 0, index, 0);
        } while (socket.exchange(NetlinkSocket.IGNORE) == 0);
    }

    /** A {@code gateway} or {@code source} of 0 is none. */
    public void putRoute(Prefix prefix, int priority, int index, int gateway, int source) {
        beginRoute(
                RTM_NEWROUTE,
                CREATE_OR_REPLACE,
                prefix,
                priority,
                RouteKind.unicast(gateway == 0 ? RT_SCOPE_LINK : RT_SCOPE_UNIVERSE));
        socket.putInt(RTA_OIF, index);
        if (gateway != 0) {
            socket.putAddress(RTA_GATEWAY, gateway);
        }
        if (source != 0) {
            socket.putAddress(RTA_PREFSRC, source);
        }
        commit("add a kernel route");
    }

    @Internal
    public void putDiscardRoute(Prefix prefix, int priority) {
        beginRoute(
                RTM_NEWROUTE,
                CREATE_OR_REPLACE,
                prefix,
                priority,
                new RouteKind(RTPROT_BOOT, RT_SCOPE_UNIVERSE, RTN_BLACKHOLE));
        commit("add a kernel route");
    }

    /** Of any type. */
    @Internal
    public void removeAnyRoute(Prefix prefix, int priority) {
        beginRoute(RTM_DELROUTE, 0, prefix, priority, RouteKind.ANY);
        commit("remove a kernel route");
    }

    public void removeRoute(Prefix prefix, int priority) {
        beginRoute(RTM_DELROUTE, 0, prefix, priority, RouteKind.unicast(RT_SCOPE_ANY));
        commit("remove a kernel route");
    }

    NetlinkSocket socket() {
        return socket;
    }

    private void beginLink(int type, int index, int flags, int flagsToChange) {
        socket.beginLink(type, 0, index, flags, flagsToChange);
    }

    private void beginAddress(int type, int flags, int index, int length) {
        socket.begin(type, NetlinkSocket.ACK | flags)
                .put(AF_INET)
                .put((byte) length)
                .putShort((short) 0)
                .putInt(index);
    }

    /** The last three bytes of a {@code struct rtmsg}, before its flags. */
    private record RouteKind(byte protocol, byte scope, byte type) {
        static final RouteKind ANY = new RouteKind((byte) 0, RT_SCOPE_ANY, (byte) 0);

        static RouteKind unicast(byte scope) {
            return new RouteKind(RTPROT_BOOT, scope, RTN_UNICAST);
        }
    }

    private void beginRoute(int type, int flags, Prefix prefix, int priority, RouteKind kind) {
        socket.begin(type, NetlinkSocket.ACK | flags)
                .put(new byte[] {
                    AF_INET, (byte) prefix.length(), 0, 0, RT_TABLE_MAIN, kind.protocol, kind.scope, kind.type
                })
                .putInt(kind.type == RTN_UNICAST && kind.scope == RT_SCOPE_UNIVERSE ? RTNH_F_ONLINK : 0);
        socket.putAddress(RTA_DST, prefix.network());
        socket.putInt(RTA_PRIORITY, priority);
    }

    private void commit(String action) {
        Libc.check(socket.exchange(NetlinkSocket.IGNORE), action);
    }
}
