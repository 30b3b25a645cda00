/** PIM and IGMP in the CLI: the lab file's {@code multicast:}, and the trees as the routers hold them. */
@Internal
@NullMarked
package hoplab.cli.pim;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
