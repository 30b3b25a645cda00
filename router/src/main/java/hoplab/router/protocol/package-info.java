/** What the router needs of a routing protocol, what it gives to one, and the list of protocols. */
@Internal
@NullMarked
package hoplab.router.protocol;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
