/**
 * The IPv4 stack: Ethernet, ARP, forwarding, ICMP and UDP. It knows no routing protocol.
 *
 * <p>Frames are read and rewritten where they lie, through named offsets. Addresses are bare ints and MACs bare
 * longs, so forwarding a packet allocates nothing.
 */
@NullMarked
package hoplab.router.ip;

import org.jspecify.annotations.NullMarked;
