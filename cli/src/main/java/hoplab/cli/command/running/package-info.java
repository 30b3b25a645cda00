/** The commands that run a whole lab or look into a running one. */
@Internal
@NullMarked
package hoplab.cli.command.running;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
