package hoplab.router.ip;

import hoplab.router.net.Ipv4Address;

/**
 * The other end of a UDP exchange on one link. An answer goes to the MAC that the question came from: if it waited for
 * ARP, later multicasts would overtake it, and its stale content would be the last word.
 */
public record Peer(long mac, int address, int udpPort) {
    public static Peer group(int address, int udpPort) {
        return new Peer(Ethernet.multicastMac(address), address, udpPort);
    }

    public static Peer broadcast(int udpPort) {
        return new Peer(Ethernet.BROADCAST, Ipv4Address.LIMITED_BROADCAST, udpPort);
    }

    /** A neighbour whose MAC is left to ARP. */
    public static Peer unresolved(int address, int udpPort) {
        return new Peer(ArpRecord.UNKNOWN_MAC, address, udpPort);
    }
}
