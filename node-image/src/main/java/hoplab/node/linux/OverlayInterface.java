package hoplab.node.linux;

import hoplab.Internal;
import hoplab.node.api.KernelState;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Prefix;
import java.io.IOException;
import java.net.InetAddress;

/**
 * Keeps Swarm's overlay network out of a node's lab. Its interface gives up the name eth0 and its address, so no routing
 * daemon can advertise it. The address lives on as a local route, and only packets from it can use the route to the
 * overlay, which is in a table of its own.
 */
@Internal
public final class OverlayInterface {
    private static final String NAME = "_overlay";
    private static final byte TABLE = (byte) 240;
    private static final byte RT_TABLE_LOCAL = (byte) 255;
    private static final byte RT_SCOPE_HOST = (byte) 254;
    private static final byte RTN_LOCAL = 2;
    private static final int RTM_NEWRULE = 32;
    private static final byte FR_ACT_TO_TBL = 1;
    private static final int FRA_SRC = 2;
    private static final int FRA_PRIORITY = 6;

    private final int index;
    private final String dockersName;
    private final InetAddress address;

    private OverlayInterface(int index, String dockersName, InetAddress address) {
        this.index = index;
        this.dockersName = dockersName;
        this.address = address;
    }

    public static OverlayInterface hide() throws IOException {
        Netlink netlink = new Netlink();
        KernelState.Address given = new KernelTables(netlink)
                .read(false).addresses().stream()
                        .filter(each -> !each.interfaceName().equals("lo"))
                        .findFirst()
                        .orElseThrow(() -> new IOException("this container is not on an overlay network"));
        int index = netlink.links().stream()
                .filter(link -> link.name().equals(given.interfaceName()))
                .findFirst()
                .orElseThrow()
                .index();
        netlink.setUp(index, false);
        netlink.removeAddresses(index);
        netlink.rename(index, NAME);
        netlink.setUp(index, true);

        InterfaceAddress address = given.address();
        NetlinkSocket socket = netlink.socket();
        addRoute(socket, new Prefix(address.address().bits(), 32), index, RT_TABLE_LOCAL);
        addRoute(socket, address.subnet(), index, TABLE);
        socket.begin(RTM_NEWRULE, NetlinkSocket.ACK | NetlinkSocket.CREATE)
                .put(new byte[] {Netlink.AF_INET, 0, 32, 0, TABLE, 0, 0, FR_ACT_TO_TBL})
                .putInt(0);
        socket.putAddress(FRA_SRC, address.address().bits());
        socket.putInt(FRA_PRIORITY, 1);
        Libc.check(socket.exchange(NetlinkSocket.IGNORE), "add a routing rule for the overlay network");
        socket.close();
        return new OverlayInterface(
                index,
                given.interfaceName(),
                InetAddress.ofLiteral(address.address().toString()));
    }

    /** The node's address on the overlay. */
    public InetAddress address() {
        return address;
    }

    /**
     * Docker removes the interface by its old name. If it cannot, the far end stays on the machine for as long as a
     * closing TCP connection keeps the container's namespace alive.
     */
    public void handBack() {
        Netlink netlink = new Netlink();
        for (KernelLink link : netlink.links()) {
            if (link.name().equals(dockersName) && link.index() != index) {
                netlink.socket().beginLink(KernelLink.RTM_DELLINK, 0, link.index(), 0, 0);
                netlink.socket().exchange(NetlinkSocket.IGNORE);
            }
        }
        netlink.setUp(index, false);
        netlink.rename(index, dockersName);
    }

    private static void addRoute(NetlinkSocket socket, Prefix prefix, int index, byte table) {
        boolean local = table == RT_TABLE_LOCAL;
        socket.begin(Netlink.RTM_NEWROUTE, NetlinkSocket.ACK | NetlinkSocket.CREATE)
                .put(new byte[] {Netlink.AF_INET, (byte) prefix.length(), 0, 0, table, Netlink.RTPROT_BOOT})
                .put(local ? RT_SCOPE_HOST : Netlink.RT_SCOPE_LINK)
                .put(local ? RTN_LOCAL : Netlink.RTN_UNICAST)
                .putInt(0);
        socket.putAddress(Netlink.RTA_DST, prefix.network());
        socket.putInt(Netlink.RTA_OIF, index);
        Libc.check(socket.exchange(NetlinkSocket.IGNORE), "add a route for the overlay network");
    }
}
