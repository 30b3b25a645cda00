/**
 * OSPF version 2 (RFC 2328; a bare section number in a comment refers to it), with RFC 3101's NSSAs, RFC 3509's border
 * routers and RFC 5709's authentication.
 *
 * <p>{@code PacketInput} checks a packet, and hands it to {@code HelloProtocol}, {@code DatabaseExchange} or {@code
 * Flooding}. These change neighbours and databases, and only note what else must follow. {@code OspfProcess.advance}
 * then does that work once for a whole batch of packets: it elects, calculates routes, originates LSAs and sends.
 * {@code TopologyLsas}, {@code SummaryLsas} and {@code ExternalLsas} say which LSAs the router should have, and {@code
 * Originator} makes the databases match.
 */
@Internal
@NullMarked
package hoplab.router.ospf;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
