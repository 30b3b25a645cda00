package hoplab.node.linux;

import hoplab.Internal;
import hoplab.node.api.KernelState;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads the IPv4 addresses and routes of the namespace where it was made. */
@Internal
public final class KernelTables {
    private static final byte AF_INET = 2;
    private static final int RTM_GETADDR = 22;
    private static final int RTM_GETROUTE = 26;
    private static final int IFADDRMSG_BYTES = 8;
    private static final int RTMSG_BYTES = 12;

    private final Netlink netlink;
    private final NetlinkSocket socket;

    public KernelTables(Netlink netlink) {
        this.netlink = netlink;
        socket = netlink.socket();
    }

    /** The routes are those of the main table. A router's may be many, so they can be left out. */
    public KernelState read(boolean withRoutes) {
        Map<Integer, String> names = new HashMap<>();
        netlink.links().forEach(link -> names.put(link.index(), link.name()));
        List<KernelState.Address> addresses = new ArrayList<>();
        dump(
                RTM_GETADDR,
                IFADDRMSG_BYTES,
                body -> addresses.add(new KernelState.Address(
                        names.getOrDefault(body.getInt(4), ""),
                        new InterfaceAddress(
                                new Ipv4Address(address(body, IFADDRMSG_BYTES, Netlink.IFA_LOCAL)), body.get(1)))));
        List<KernelState.Entry> routes = new ArrayList<>();
        if (withRoutes) {
            dump(RTM_GETROUTE, RTMSG_BYTES, body -> {
                if (body.get(4) == Netlink.RT_TABLE_MAIN) {
                    routes.add(route(body, names));
                }
            });
        }
        return new KernelState(addresses, routes);
    }

    /** Of a route with several next hops, the first. Each is a struct rtnexthop and its attributes. */
    private static KernelState.Entry route(ByteBuffer body, Map<Integer, String> names) {
        ByteBuffer hops = NetlinkSocket.attribute(body, RTMSG_BYTES, Netlink.RTA_MULTIPATH);
        int gateway =
                hops == null ? address(body, RTMSG_BYTES, Netlink.RTA_GATEWAY) : address(hops, 8, Netlink.RTA_GATEWAY);
        int index = hops == null ? NetlinkSocket.intAttribute(body, RTMSG_BYTES, Netlink.RTA_OIF) : hops.getInt(4);
        return new KernelState.Entry(
                new Prefix(address(body, RTMSG_BYTES, Netlink.RTA_DST), body.get(1)),
                NetlinkSocket.intAttribute(body, RTMSG_BYTES, Netlink.RTA_PRIORITY),
                body.get(7) == Netlink.RTN_UNICAST ? names.get(index) : null,
                gateway == 0 ? null : new Ipv4Address(gateway));
    }

    private void dump(int type, int headerBytes, Consumer<ByteBuffer> reader) {
        socket.begin(type, NetlinkSocket.DUMP).put(AF_INET).put(new byte[headerBytes - 1]);
        Libc.check(socket.exchange((_, body) -> reader.accept(body)), "list the addresses and routes");
    }

    private static int address(ByteBuffer body, int start, int type) {
        ByteBuffer value = NetlinkSocket.attribute(body, start, type);
        return value == null ? 0 : value.order(ByteOrder.BIG_ENDIAN).getInt(0);
    }
}
