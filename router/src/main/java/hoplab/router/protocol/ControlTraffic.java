package hoplab.router.protocol;

/**
 * A kind of packet that carries a protocol's messages.
 *
 * @param port a UDP destination port, a TCP port at either end, or 0 for a protocol that runs directly on IP
 */
public record ControlTraffic(int ipProtocol, int port) {
    private static final int TCP = 6;
    private static final int UDP = 17;

    public static ControlTraffic tcp(int port) {
        return new ControlTraffic(TCP, port);
    }

    public static ControlTraffic udp(int port) {
        return new ControlTraffic(UDP, port);
    }
}
