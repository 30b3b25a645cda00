/** The process that is a node: it takes over its interfaces, drives the router and answers on the control socket. */
@NullMarked
package hoplab.node.daemon;

import org.jspecify.annotations.NullMarked;
