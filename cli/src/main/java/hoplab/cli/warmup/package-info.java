/** Runs the common commands once after a build, so that the JVM can cache their classes. */
@Internal
@NullMarked
package hoplab.cli.warmup;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
