/** A lab with every choice made: nodes, segments and addresses. Runtimes and checks read nothing else. */
@NullMarked
package hoplab.cli.plan;

import org.jspecify.annotations.NullMarked;
