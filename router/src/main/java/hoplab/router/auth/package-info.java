/** Keys and digests for the protocols that authenticate their messages. */
@Internal
@NullMarked
package hoplab.router.auth;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
