package hoplab.router.ip;

import hoplab.Internal;

/** Is offered each packet for a multicast group that its interface has not joined. */
@Internal
public interface GroupListener {
    /** Returns false for a packet that it leaves to be dropped. The frame is valid only during the call. */
    boolean receive(Port port, Frame packet, long nowMillis);
}
