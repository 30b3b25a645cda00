/**
 * From a lab file to a plan, in stages: text, YAML values with their places, a draft, checks, the plan. Each stage
 * goes on after a mistake, so that one run reports them all.
 */
@NullMarked
package hoplab.cli.labfile;

import org.jspecify.annotations.NullMarked;
