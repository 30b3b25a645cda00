/** What every place that runs labs offers, and the one definition of a settled lab. */
@NullMarked
package hoplab.cli.runtime;

import org.jspecify.annotations.NullMarked;
