package hoplab.router.ip;

/** Where a router's frames go. The frame is valid only during the call. */
public interface FrameSink {
    void transmit(int port, Frame frame);

    /**
     * Hands a packet for one of the router's addresses to the node's own programs. The frame's Ethernet header means
     * nothing.
     *
     * @return false if the node runs no programs, so that the router has to answer
     */
    default boolean deliverToPrograms(Frame frame) {
        return false;
    }
}
