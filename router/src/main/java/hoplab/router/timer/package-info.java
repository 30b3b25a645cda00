/** Timers for a protocol that has many of them. */
@Internal
@NullMarked
package hoplab.router.timer;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
