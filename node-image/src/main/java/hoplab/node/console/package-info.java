/** The {@code router} command inside a node. It asks the node for a report, and prints a part of it. */
@NullMarked
package hoplab.node.console;

import org.jspecify.annotations.NullMarked;
