package hoplab.router.ip;

import hoplab.router.net.Prefix;
import hoplab.router.net.PrefixMap;
import java.util.ArrayList;
import java.util.List;

/** One entry of an ARP cache. */
final class ArpRecord implements PrefixMap.Keyed {
    static final long UNKNOWN_MAC = -1;

    private final Prefix address;
    final List<Frame> queue = new ArrayList<>();
    long mac = UNKNOWN_MAC;
    long confirmedAtMillis;
    int unansweredRequests;
    /** When to ask again or give up; with no request open, when to forget the entry. */
    long deadlineMillis;

    ArpRecord(int address, long nowMillis) {
        this.address = new Prefix(address, 32);
        this.confirmedAtMillis = nowMillis;
    }

    @Override
    public Prefix prefix() {
        return address;
    }

    int address() {
        return address.network();
    }

    boolean isResolved() {
        return mac != UNKNOWN_MAC;
    }
}
