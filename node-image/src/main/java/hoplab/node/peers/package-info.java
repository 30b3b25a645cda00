/** FRR and BIRD as nodes: their configuration files, how they are started, and how their tables are read. */
@NullMarked
package hoplab.node.peers;

import org.jspecify.annotations.NullMarked;
