/** The {@code lab} command, one file for each verb. Commands only parse, call and print. */
@NullMarked
package hoplab.cli;

import org.jspecify.annotations.NullMarked;
