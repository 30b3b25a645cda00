package hoplab.router.protocol;

/**
 * A kind of packet that carries a protocol's messages.
 *
 * @param port a UDP destination port, a TCP port at either end, or 0 for a protocol that runs directly on IP
 * @param oneHopOnly whether only packets with TTL 1 count, because the others carry users' data
 */
public record ControlTraffic(int ipProtocol, int port, boolean oneHopOnly) {
    private static final int TCP = 6;
    private static final int UDP = 17;

    public ControlTraffic(int ipProtocol, int port) {
        this(ipProtocol, port, false);
    }

    public static ControlTraffic tcp(int port) {
        return new ControlTraffic(TCP, port);
    }

    public static ControlTraffic udp(int port) {
        return new ControlTraffic(UDP, port);
    }
}
