/** The entry point of the {@code lab} command. */
@NullMarked
package hoplab.cli;

import org.jspecify.annotations.NullMarked;
