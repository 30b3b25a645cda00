package hoplab.router.ip;

import hoplab.Internal;
import hoplab.router.net.Labelled;

/**
 * Why the stack or a driver threw a packet away. The deprecated constants stand for a protocol's own
 * {@link DropCause}s.
 */
public enum DropReason implements DropCause {
    INTERFACE_DOWN,
    TRUNCATED,
    OTHER_MAC,
    UNKNOWN_ETHERTYPE,
    BAD_ARP,
    BAD_IP_HEADER,
    BAD_CHECKSUM,
    MARTIAN_ADDRESS,
    NOT_FORWARDABLE,
    TTL_EXPIRED,
    NO_ROUTE,
    TOO_BIG,
    ARP_UNANSWERED,
    ARP_FULL,
    FRAGMENT,
    UNKNOWN_PROTOCOL,
    CLOSED_PORT,
    UNHANDLED_ICMP,
    SEND_FAILED,
    @Deprecated
    RIP_OFF,
    @Deprecated
    RIP_PASSIVE,
    @Deprecated
    RIP_MALFORMED,
    @Deprecated
    RIP_VERSION,
    @Deprecated
    RIP_AUTHENTICATED,
    @Deprecated
    RIP_SOURCE_PORT,
    @Deprecated
    RIP_NOT_A_NEIGHBOUR,
    @Deprecated
    RIP_BAD_ENTRY,
    BAD_IP_OPTION,
    SOURCE_ROUTED,
    REASSEMBLY_FULL,
    REASSEMBLY_TIMEOUT,
    ICMP_RATE_LIMIT,
    SOCKET_FULL,
    @Deprecated
    RIP_UNAUTHENTICATED,
    @Deprecated
    RIP_UNKNOWN_KEY,
    @Deprecated
    RIP_WRONG_KEY,
    @Deprecated
    RIP_REPLAYED,
    @Deprecated
    RIP_FILTERED,
    @Deprecated
    RIP_DISCONTIGUOUS,
    @Deprecated
    RIP_HOLD_DOWN,
    @Deprecated
    RIP_TABLE_FULL,
    @Deprecated
    RIP_NEIGHBOURS_FULL,
    @Internal
    DISCARD_ROUTE;

    /** The name that counters show. */
    @Override
    public String label() {
        return Labelled.word(this);
    }

    @Internal
    @Override
    public DropReason released() {
        return this;
    }
}
