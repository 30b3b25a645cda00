package hoplab.cli.conform;

import hoplab.router.ip.Port;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;

/** The scripted nodes round the router under test, which is .1 in each of their subnets. */
enum TestPeer {
    /** Two RIP neighbours on eth0. */
    A(0, 2),
    B(0, 3),
    /** A RIP neighbour on eth1, where most checks listen. */
    C(1, 2),
    /** A host on eth2. */
    H(2, 2);

    static final int PORTS = 3;

    final int port;
    final int address;

    TestPeer(int port, int host) {
        this.port = port;
        address = subnet(port).network() + host;
    }

    static Prefix subnet(int port) {
        return Prefix.parse("10.0." + (port + 1) + ".0/24");
    }

    static InterfaceAddress router(int port) {
        return new InterfaceAddress(new Ipv4Address(subnet(port).network() + 1), 24);
    }

    int routerAddress() {
        return router(port).address().bits();
    }

    long mac() {
        return Port.macFor(new Ipv4Address(address));
    }

    String label() {
        return this + " (" + new Ipv4Address(address) + ")";
    }
}
