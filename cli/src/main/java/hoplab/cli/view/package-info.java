/** The lab as a picture: its recording, the page that shows it, the page's server, and diagrams. */
@NullMarked
package hoplab.cli.view;

import org.jspecify.annotations.NullMarked;
