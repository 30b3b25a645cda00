/** Says why a route is there or missing, and where a packet would go, from the routers' state and recorded events. */
@NullMarked
package hoplab.cli.explain;

import org.jspecify.annotations.NullMarked;
