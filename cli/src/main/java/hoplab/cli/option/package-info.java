/** The arguments and options that several commands share. */
@Internal
@NullMarked
package hoplab.cli.option;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
