/** Plays a scenario's steps on a running lab, and reports how each went. */
@NullMarked
package hoplab.cli.scenario;

import org.jspecify.annotations.NullMarked;
