/** Routing tables as users see them: their files, and the differences between two sets. */
@NullMarked
package hoplab.cli.tables;

import org.jspecify.annotations.NullMarked;
