/** The commands that make and end faults. */
@Internal
@NullMarked
package hoplab.cli.command.breaking;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
