package hoplab.router.ip;

import hoplab.router.net.Ipv4Address;

/** What came back for an echo request of the router's own. */
public record ProbeAnswer(int sequence, Ipv4Address from, Kind kind, int ttl) {
    /** The ICMP messages that answer a probe. */
    public enum Kind {
        REPLY,
        TIME_EXCEEDED,
        NET_UNREACHABLE,
        HOST_UNREACHABLE,
        OTHERWISE_UNREACHABLE
    }
}
