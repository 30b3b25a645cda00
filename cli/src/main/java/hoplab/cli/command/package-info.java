/**
 * The top command, which parses a command line and runs one verb. Its subpackages are the groups of {@code lab --help}.
 */
@Internal
@NullMarked
package hoplab.cli.command;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
