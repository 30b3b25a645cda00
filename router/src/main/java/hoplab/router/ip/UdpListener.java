package hoplab.router.ip;

/** A protocol that owns a UDP port. */
public interface UdpListener {
    void receive(Port port, Datagram datagram, long nowMillis);
}
