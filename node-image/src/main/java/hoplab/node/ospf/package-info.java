/** OSPF in a node: its settings and commands, its packets in words, when it has settled, and how FRR and BIRD run it. */
@Internal
@NullMarked
package hoplab.node.ospf;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
