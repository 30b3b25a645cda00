/**
 * RIP in a node: its settings and commands, its messages in words, when it has settled, and how FRR and BIRD run it.
 */
@Internal
@NullMarked
package hoplab.node.rip;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
