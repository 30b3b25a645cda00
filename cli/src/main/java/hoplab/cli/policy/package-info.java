/** What filters and route maps do to a route, for {@code lab expect}. It shares no code with the router's. */
@Internal
@NullMarked
package hoplab.cli.policy;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
