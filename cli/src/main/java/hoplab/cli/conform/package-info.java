/**
 * Judges a RIP router by the frames that it sends. The checks build and read frames with code of their own, so that a
 * mistake in Hoplab's router cannot hide the same one in the router under test.
 */
@NullMarked
package hoplab.cli.conform;

import org.jspecify.annotations.NullMarked;
