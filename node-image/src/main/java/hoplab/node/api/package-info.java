/** What a node and the CLI exchange, and the table text that both print. Nothing here needs Linux. */
@NullMarked
package hoplab.node.api;

import org.jspecify.annotations.NullMarked;
