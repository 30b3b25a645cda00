/** Writes a running lab as a folder that runs again. */
@Internal
@NullMarked
package hoplab.cli.save;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
