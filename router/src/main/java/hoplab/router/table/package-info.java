/** The routing table: the best route to each prefix, chosen among sources by distance. */
@NullMarked
package hoplab.router.table;

import org.jspecify.annotations.NullMarked;
