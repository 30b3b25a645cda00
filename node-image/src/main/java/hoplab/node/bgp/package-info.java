/** BGP in a node: its configuration, console, decoder and rule for settling, and how FRR and BIRD run it. */
@Internal
@NullMarked
package hoplab.node.bgp;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
