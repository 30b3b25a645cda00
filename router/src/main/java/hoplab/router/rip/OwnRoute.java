package hoplab.router.rip;

import hoplab.router.net.Ipv4Address;
import org.jspecify.annotations.Nullable;

/**
 * A route that the router itself brings into RIP. No learned route displaces it.
 *
 * @param port the interface that it leaves by, or {@link #NO_PORT}
 * @param nextHop that of a static route
 */
public record OwnRoute(
        Origin origin, int metric, int port, @Nullable Ipv4Address nextHop, int tag) {
    public static final int NO_PORT = -1;
}
