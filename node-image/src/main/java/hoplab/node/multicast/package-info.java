/** What a host does for {@code lab join}, {@code lab leave} and {@code lab send}, in every runtime. */
@Internal
@NullMarked
package hoplab.node.multicast;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
