package hoplab.router.ospf;

import java.util.List;

/** What the transit area's shortest paths give a virtual link (15). */
final class VirtualPath {
    final int transitArea;
    final int peer;

    /** The peer's interface in the transit area. */
    int peerAddress;

    /** Empty while the peer cannot be reached. */
    List<NextHop> hops = List.of();

    VirtualPath(int transitArea, int peer) {
        this.transitArea = transitArea;
        this.peer = peer;
    }
}
