package hoplab.router.rip;

import hoplab.router.net.Prefix;
import hoplab.router.net.PrefixMap;

/** One entry of the RIP database. */
final class RipRoute implements PrefixMap.Keyed {
    /** The {@code learnedFrom} and {@code nextHop} of a connected network. */
    static final int SELF = 0;

    private final Prefix prefix;
    int metric;
    int port;
    /** The router whose word counts for this route, which need not be the next hop (4.4). */
    int learnedFrom;

    int nextHop;
    int tag;
    /** When it times out; once it is at infinity, when it is deleted. */
    long deadlineMillis;

    long revision;

    RipRoute(Prefix prefix) {
        this.prefix = prefix;
    }

    @Override
    public Prefix prefix() {
        return prefix;
    }

    boolean isConnected() {
        return learnedFrom == SELF;
    }
}
