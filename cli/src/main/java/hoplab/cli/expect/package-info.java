/** The right tables of a plan, worked out from its settings. Nothing here runs a router. */
@NullMarked
package hoplab.cli.expect;

import org.jspecify.annotations.NullMarked;
