/** Writes lab files: from a shape, or from another emulator's files. */
@NullMarked
package hoplab.cli.author;

import org.jspecify.annotations.NullMarked;
