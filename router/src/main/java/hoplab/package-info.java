/** What all of Hoplab's modules share. */
@NullMarked
package hoplab;

import org.jspecify.annotations.NullMarked;
