/** BGP in the CLI: its keys in a lab file, its computed routes, its checks, and its part of {@code lab why}. */
@Internal
@NullMarked
package hoplab.cli.bgp;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
