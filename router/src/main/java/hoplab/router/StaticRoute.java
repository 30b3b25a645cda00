package hoplab.router;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;

/**
 * A configured route. It is usable while the interface that leads to {@code via} is up.
 *
 * @param tag what a protocol passes on with it, where it is redistributed
 */
public record StaticRoute(Prefix prefix, Ipv4Address via, int metric, int tag) {
    public static final int MAX_METRIC = 255;

    public StaticRoute(Prefix prefix, Ipv4Address via, int metric) {
        this(prefix, via, metric, 0);
    }
}
