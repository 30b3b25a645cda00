/** Multicast routing: PIM in sparse mode (RFC 7761) and in dense mode (RFC 3973), with IGMP for the members. */
@Internal
@NullMarked
package hoplab.router.pim;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
