/** Captured frames as pcapng files and as decoded lines. */
@NullMarked
package hoplab.cli.capture;

import org.jspecify.annotations.NullMarked;
