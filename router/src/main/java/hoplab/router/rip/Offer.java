package hoplab.router.rip;

import hoplab.router.net.Ipv4Address;

/** One valid entry of a response. A single object serves all entries of a packet. */
final class Offer {
    final RipInterface link;
    final Ipv4Address sender;
    int network;
    int length;
    /** With the interface's cost added. */
    int metric;

    int nextHop;
    int tag;

    Offer(RipInterface link, Ipv4Address sender) {
        this.link = link;
        this.sender = sender;
    }
}
