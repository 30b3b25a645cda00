/** The commands of the main job: {@code up}, {@code exec}, {@code tables}, {@code diff} and {@code down}. */
@Internal
@NullMarked
package hoplab.cli.command.everyday;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
