/** Route filters that any protocol can use. */
@Internal
@NullMarked
package hoplab.router.policy;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
