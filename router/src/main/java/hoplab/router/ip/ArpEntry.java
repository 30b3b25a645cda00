package hoplab.router.ip;

import hoplab.router.net.Ipv4Address;
import org.jspecify.annotations.Nullable;

/**
 * What the ARP cache knows of one neighbour.
 *
 * @param mac null until the neighbour answers
 * @param ageMillis since it last answered, or since it was first asked
 */
public record ArpEntry(
        Ipv4Address address, int port, @Nullable String mac, long ageMillis, int queuedPackets) {}
