/** Labs in virtual time: the real router and real frames, over wires in memory. A seed fixes every random choice. */
@NullMarked
package hoplab.cli.sim;

import org.jspecify.annotations.NullMarked;
