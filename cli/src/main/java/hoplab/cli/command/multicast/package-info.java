/** The commands that join groups, send to them and show their trees. */
@Internal
@NullMarked
package hoplab.cli.command.multicast;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
