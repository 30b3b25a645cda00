/** Programs that the build runs. No command uses them. */
@Internal
@NullMarked
package hoplab.cli.build;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
