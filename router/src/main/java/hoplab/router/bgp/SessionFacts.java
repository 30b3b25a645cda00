package hoplab.router.bgp;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import org.jspecify.annotations.Nullable;

/**
 * What is fixed once a peering is established.
 *
 * @param local our address on the connection
 * @param link our subnet that holds the neighbour, if any does
 */
public record SessionFacts(
        Ipv4Address address,
        long as,
        Ipv4Address routerId,
        boolean external,
        Ipv4Address local,
        @Nullable Prefix link) {}
