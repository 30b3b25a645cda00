package hoplab.node.linux;

import hoplab.Internal;
import hoplab.router.ip.Frame;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes a VXLAN device (RFC 7348) for a segment, and sets where its frames go. Use it on the thread that made it. */
@Internal
public final class Vxlan implements AutoCloseable {
    /** An entry of a device's forwarding table. Both addresses are in hexadecimal. */
    private record Entry(int index, String mac, String remote) {}

    /** Docker's own overlay has the usual port, 4789. */
    private static final short UDP_PORT = 4790;

    /** A device's index tells its segment, whatever a user has named it. */
    private static final int FIRST_INDEX = 1_000_000;

    /** Frames for an unknown address or a group go to every entry with this address. */
    private static final String FLOOD = "000000000000";

    private static final int IFLA_VXLAN_ID = 1;
    private static final int IFLA_VXLAN_LOCAL = 4;
    private static final int IFLA_VXLAN_LEARNING = 7;
    private static final int IFLA_VXLAN_PORT = 15;
    private static final int AF_INET6 = 10;
    private static final int IFLA_INET6_ADDR_GEN_MODE = 8;
    private static final byte IN6_ADDR_GEN_MODE_NONE = 1;
    private static final int RTM_NEWNEIGH = 28;
    private static final int RTM_DELNEIGH = 29;
    private static final int RTM_GETNEIGH = 30;
    private static final byte AF_BRIDGE = 7;
    private static final int NDMSG_BYTES = 12;
    private static final int NDA_DST = 1;
    private static final int NDA_LLADDR = 2;
    private static final short NUD_PERMANENT = 0x80;
    private static final byte NTF_SELF = 2;
    private static final int APPEND = 0x800;
    private static final int ENODEV = 19;

    private final NetlinkSocket socket = new NetlinkSocket(0);

    /** Says whether it was missing. A new device is down. */
    public boolean add(int segment, String name, InetAddress local, boolean learning) {
        socket.beginLink(
                KernelLink.RTM_NEWLINK, NetlinkSocket.CREATE | NetlinkSocket.EXCLUSIVE, FIRST_INDEX + segment, 0, 0);
        socket.putString(KernelLink.IFLA_IFNAME, name);
        socket.putInt(Netlink.IFLA_MTU, Frame.MTU);
        socket.putKind("vxlan", () -> {
            socket.putInt(IFLA_VXLAN_ID, segment + 1);
            socket.putBytes(IFLA_VXLAN_LOCAL, local.getAddress());
            socket.putBytes(IFLA_VXLAN_LEARNING, new byte[] {(byte) (learning ? 1 : 0)});
            socket.putBytes(
                    IFLA_VXLAN_PORT, ByteBuffer.allocate(2).putShort(UDP_PORT).array());
        });
        int result = socket.exchange(NetlinkSocket.IGNORE);
        if (result == -Libc.EEXIST) {
            return false;
        }
        Libc.check(result, "make the VXLAN device " + name);
        withoutIpv6Address(FIRST_INDEX + segment);
        return true;
    }

    /** It only spares the lab some noise, so a kernel without IPv6 may refuse it. */
    private void withoutIpv6Address(int index) {
        socket.beginLink(KernelLink.RTM_NEWLINK, 0, index, 0, 0);
        socket.putNested(
                Netlink.IFLA_AF_SPEC,
                () -> socket.putNested(
                        AF_INET6,
                        () -> socket.putBytes(IFLA_INET6_ADDR_GEN_MODE, new byte[] {IN6_ADDR_GEN_MODE_NONE})));
        socket.exchange(NetlinkSocket.IGNORE);
    }

    /** Floods each segment to exactly these remote ends, and forgets the MAC addresses that were learned from others. */
    public void setRemotes(Map<Integer, Set<InetAddress>> bySegment) {
        List<Entry> existing = entries();
        bySegment.forEach((segment, addresses) -> {
            int index = FIRST_INDEX + segment;
            List<String> remotes = addresses.stream()
                    .map(address -> HexFormat.of().formatHex(address.getAddress()))
                    .toList();
            for (Entry entry : existing) {
                if (entry.index == index && !remotes.contains(entry.remote)) {
                    // A learned entry may have timed out meanwhile.
                    change(RTM_DELNEIGH, 0, entry);
                }
            }
            for (String remote : remotes) {
                Entry flood = new Entry(index, FLOOD, remote);
                int result = existing.contains(flood) ? 0 : change(RTM_NEWNEIGH, NetlinkSocket.CREATE | APPEND, flood);
                Libc.check(result == -ENODEV ? 0 : result, "add a remote end to a VXLAN device");
            }
        });
    }

    @Override
    public void close() {
        socket.close();
    }

    private List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        socket.begin(RTM_GETNEIGH, NetlinkSocket.DUMP).put(AF_BRIDGE).put(new byte[NDMSG_BYTES - 1]);
        Libc.check(
                socket.exchange(
                        (_, body) -> entries.add(new Entry(body.getInt(4), hex(body, NDA_LLADDR), hex(body, NDA_DST)))),
                "list the VXLAN forwarding tables");
        entries.removeIf(entry -> entry.remote.isEmpty());
        return entries;
    }

    private int change(int type, int flags, Entry entry) {
        socket.begin(type, NetlinkSocket.ACK | flags)
                .put(new byte[] {AF_BRIDGE, 0, 0, 0})
                .putInt(entry.index)
                .putShort(NUD_PERMANENT)
                .put(new byte[] {NTF_SELF, 0});
        socket.putBytes(NDA_LLADDR, HexFormat.of().parseHex(entry.mac));
        socket.putBytes(NDA_DST, HexFormat.of().parseHex(entry.remote));
        return socket.exchange(NetlinkSocket.IGNORE);
    }

    private static String hex(ByteBuffer body, int attribute) {
        ByteBuffer value = NetlinkSocket.attribute(body, NDMSG_BYTES, attribute);
        byte[] bytes = new byte[value == null ? 0 : value.limit()];
        if (value != null) {
            value.get(bytes);
        }
        return HexFormat.of().formatHex(bytes);
    }
}
