/** IGMP versions 1 to 3, for routers and for hosts. Sections are those of RFC 3376. */
@Internal
@NullMarked
package hoplab.router.igmp;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
