package hoplab.router;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;

/** A configured route. It is usable while the interface that leads to {@code via} is up. */
public record StaticRoute(Prefix prefix, Ipv4Address via, int metric) {}
