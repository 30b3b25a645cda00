/** The tables of the textbook's two routing algorithms, on a lab's graph of routers. */
@NullMarked
package hoplab.cli.textbook;

import org.jspecify.annotations.NullMarked;
