/** The right tables of a plan, by Dijkstra's algorithm. It reads RIP's settings and shares none of its code. */
@NullMarked
package hoplab.cli.expect;

import org.jspecify.annotations.NullMarked;
