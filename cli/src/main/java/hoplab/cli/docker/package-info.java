/** Labs in Docker: a container for each node and a bridge network for each segment, all found again by label. */
@NullMarked
package hoplab.cli.docker;

import org.jspecify.annotations.NullMarked;
