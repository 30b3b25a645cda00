/** The configuration language, which is FRR's. {@link hoplab.node.language.ConfigSession} reads lines into a tree of sections. {@link hoplab.node.language.ConfigCompiler} turns that tree into a router's settings, and settings back into lines. */
@Internal
@NullMarked
package hoplab.node.language;

import hoplab.Internal;
import org.jspecify.annotations.NullMarked;
