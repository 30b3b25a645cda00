/** Finds out what this machine can run, and says how to mend the rest. */
@NullMarked
package hoplab.cli.doctor;

import org.jspecify.annotations.NullMarked;
