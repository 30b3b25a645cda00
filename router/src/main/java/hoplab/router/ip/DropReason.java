package hoplab.router.ip;

import hoplab.router.net.Labelled;

/** Why a packet, or one entry of a routing update, was thrown away. */
public enum DropReason {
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
    RIP_OFF,
    RIP_PASSIVE,
    RIP_MALFORMED,
    RIP_VERSION,
    RIP_AUTHENTICATED,
    RIP_SOURCE_PORT,
    RIP_NOT_A_NEIGHBOUR,
    RIP_BAD_ENTRY,
    BAD_IP_OPTION,
    SOURCE_ROUTED,
    REASSEMBLY_FULL,
    REASSEMBLY_TIMEOUT,
    ICMP_RATE_LIMIT,
    SOCKET_FULL,
    RIP_UNAUTHENTICATED,
    RIP_UNKNOWN_KEY,
    RIP_WRONG_KEY,
    RIP_REPLAYED,
    RIP_FILTERED,
    RIP_DISCONTIGUOUS,
    RIP_HOLD_DOWN,
    RIP_TABLE_FULL,
    RIP_NEIGHBOURS_FULL;

    /** The name that counters show. */
    public String label() {
        return Labelled.word(this);
    }
}
