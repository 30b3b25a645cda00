/** Tries every failure of a lab in virtual time, over many seeds, and sums up how it heals. */
@NullMarked
package hoplab.cli.sweep;

import org.jspecify.annotations.NullMarked;
