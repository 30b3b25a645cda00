/** Joining groups, sending to them, and showing their trees, whichever protocol builds those. */
@Internal
@NullMarked
package hoplab.cli.multicast;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
