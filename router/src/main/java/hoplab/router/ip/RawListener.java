package hoplab.router.ip;

import hoplab.Internal;

/** A protocol that runs directly on IP. The UDP port of each datagram's source is 0. */
@Internal
public interface RawListener {
    void receive(Port port, Datagram datagram, long nowMillis);
}
