/** The settings that can be read and changed on a running router, as words. */
@NullMarked
package hoplab.node.config;

import org.jspecify.annotations.NullMarked;
