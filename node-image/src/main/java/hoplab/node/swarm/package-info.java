/**
 * What a node and the gateway of a lab on Docker Swarm do on the lab's overlay network. Each listens on one TCP port
 * there, and every connection is a {@link hoplab.node.swarm.SecureChannel}.
 */
@Internal
@NullMarked
package hoplab.node.swarm;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
