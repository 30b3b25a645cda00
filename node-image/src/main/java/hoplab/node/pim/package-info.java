/** PIM and IGMP in a node: their configuration, their pages, their packets, and when they have settled. */
@Internal
@NullMarked
package hoplab.node.pim;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
