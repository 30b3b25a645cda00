/** BGP-4 for IPv4. Section numbers are those of RFC 4271. A {@code Peering} holds the connections to one neighbour, and gives its routes to the {@code Rib}. There {@code Decision} chooses the best path, which goes to the routing table and, through {@code Export}, to each {@code UpdateSender}. Every received path is kept, so a new policy needs no reset. */
@Internal
@NullMarked
package hoplab.router.bgp;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
