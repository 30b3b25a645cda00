/** What the CLI needs of a routing protocol, and the list of protocols. */
@Internal
@NullMarked
package hoplab.cli.protocol;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
