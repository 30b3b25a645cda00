/** What the protocols draw over the map, for the page and for {@code lab graph}. */
@Internal
@NullMarked
package hoplab.cli.overlay;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
