package hoplab.cli.conform;

import hoplab.node.api.CapturedFrame;
import java.util.List;

/** The wires to one router under test, and their clock. */
interface Harness {
    long nowMillis();

    void send(int port, byte[] frame);

    /** Waits until frames arrive or the time has come. Their segments are the router's port numbers. */
    List<CapturedFrame> receive(long untilMillis);
}
