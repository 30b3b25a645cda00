/** The commands that test a router, students' work or this machine. */
@Internal
@NullMarked
package hoplab.cli.command.checking;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
