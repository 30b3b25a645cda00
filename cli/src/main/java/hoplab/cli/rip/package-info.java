/**
 * RIP in the CLI: its keys in lab files, its computed routes, its explanations, and its forms in other routers' tables
 * and files.
 */
@Internal
@NullMarked
package hoplab.cli.rip;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
