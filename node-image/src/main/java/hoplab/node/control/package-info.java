/**
 * The control channel, by which {@code lab} and {@code router} ask a node in any runtime. A connection starts with a
 * {@link hoplab.node.control.Hello}. Then each line is a {@link hoplab.node.control.Call} or its reply.
 */
@Internal
@NullMarked
package hoplab.node.control;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
