/** The files that the node image is built from, and its tag. No engine is needed here. */
@NullMarked
package hoplab.cli.image;

import org.jspecify.annotations.NullMarked;
