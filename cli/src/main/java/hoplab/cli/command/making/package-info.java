/** The commands that write, convert and check lab files. */
@Internal
@NullMarked
package hoplab.cli.command.making;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
