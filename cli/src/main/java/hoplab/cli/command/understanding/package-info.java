/** The commands that explain routes and packets. */
@Internal
@NullMarked
package hoplab.cli.command.understanding;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
