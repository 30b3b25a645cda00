/** Runs a lab on several machines, with a Docker Swarm service for each node. It talks only to a manager. */
@Internal
@NullMarked
package hoplab.cli.swarm;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
