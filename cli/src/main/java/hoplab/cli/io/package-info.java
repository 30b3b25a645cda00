/** The CLI's dealings with its user: messages, failures, interruption, and text files. */
@NullMarked
package hoplab.cli.io;

import org.jspecify.annotations.NullMarked;
