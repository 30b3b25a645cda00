package hoplab.router.rip;

import hoplab.router.net.Prefix;

/** What an update needs to know of a route, whether it lies in the database or in a snapshot. */
interface HeldRoute {
    Prefix prefix();

    int metric();

    int tag();

    Origin origin();

    boolean leavesBy(int port);

    /** 0 for none. */
    int nextHopBits();
}
