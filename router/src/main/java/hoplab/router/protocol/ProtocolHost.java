package hoplab.router.protocol;

import hoplab.router.Boot;
import hoplab.router.RouterConfig;
import hoplab.router.RouterObserver;
import hoplab.router.ip.DropCounter;
import hoplab.router.ip.IpStack;
import hoplab.router.table.RoutingTable;
import java.util.random.RandomGenerator;

/** What a router gives to each of its protocols. */
public interface ProtocolHost {
    /** The configuration in force. */
    RouterConfig config();

    /** For the ports, and to listen and send. */
    IpStack stack();

    /** To offer routes to it, and to subscribe to those of other sources. */
    RoutingTable table();

    DropCounter drops();

    RouterObserver observer();

    RandomGenerator random();

    Boot boot();

    /** The time of the input that the router is handling, for a subscriber of the table. */
    long nowMillis();
}
