/** What one run of a command works with: the terminal, the runtimes and the locks. */
@Internal
@NullMarked
package hoplab.cli.session;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
