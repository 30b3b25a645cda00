/** Labs in Linux namespaces, with no Docker: one background process for each, which is reached by its control socket. */
@NullMarked
package hoplab.cli.netns;

import org.jspecify.annotations.NullMarked;
