/** A small TCP (RFC 9293) for routing protocols. It has no I/O and no clock. It offers no option but the segment size, so a peer uses no window scaling, selective acknowledgments or timestamps. */
@Internal
@NullMarked
package hoplab.router.tcp;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
