/** What a node needs of a routing protocol beside the protocol itself, and the list of protocols. */
@Internal
@NullMarked
package hoplab.node.protocol;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
